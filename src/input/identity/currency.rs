//! Currencies, as files name them.

use crate::market::quoting_unit;
use crate::sheet::vendors::exchanges::EXCHANGES;

/// Its ISO 4217 code.
pub type Currency = &'static str;

/// Other codes for those of the exchanges. Pence count as pounds.
const ALIASES: [(&str, Currency); 5] =
    [("GBX", "GBP"), ("CNH", "CNY"), ("RMB", "CNY"), ("ZAC", "ZAR"), ("ILA", "ILS")];
/// Those of markets that the table of exchanges lacks.
const OTHERS: [Currency; 10] =
    ["CZK", "HUF", "RON", "RUB", "AED", "SAR", "MYR", "PHP", "CLP", "ARS"];
/// A bare `$` could be any of a dozen dollars, so it says nothing.
const SIGNS: [(&str, Currency); 12] = [
    ("€", "EUR"),
    ("£", "GBP"),
    ("₹", "INR"),
    ("₩", "KRW"),
    ("円", "JPY"),
    ("zł", "PLN"),
    ("US$", "USD"),
    ("HK$", "HKD"),
    ("CA$", "CAD"),
    ("C$", "CAD"),
    ("A$", "AUD"),
    ("R$", "BRL"),
];

/// The currency whose code is this whole text.
pub fn of_code(text: &str) -> Option<Currency> {
    let own = EXCHANGES.iter().map(|exchange| exchange.currency).chain(OTHERS);
    let mut codes = own.map(|code| (code, code)).chain(ALIASES);
    codes.find(|(code, _)| code.eq_ignore_ascii_case(text)).map(|(_, currency)| currency)
}

/// The same, but pence and the like keep a code of their own. Yahoo writes pence `GBp`.
pub fn unit_of_code(text: &str) -> Option<&'static str> {
    let currency = of_code(text)?;
    let hundredth = quoting_unit(currency);
    let is_hundredth = ["GBp", "ZAc"].contains(&text) || text.eq_ignore_ascii_case(hundredth);
    Some(if is_hundredth { hundredth } else { currency })
}

/// The text, if it has the form of any currency's code.
pub fn as_code(text: &str) -> Option<&str> {
    (text.len() == 3 && text.bytes().all(|byte| byte.is_ascii_uppercase())).then_some(text)
}

/// The currencies of an exchange rate, which gives the price of one `base` in the `quote`.
#[derive(Clone)]
pub struct Pair {
    pub base: String,
    pub quote: String,
}

impl Pair {
    /// `EURUSD=X`, `EUR/USD`, `EUR_USD` or `EURUSD`. Yahoo's `JPY=X` is the yen for a dollar.
    pub fn named(name: &str) -> Option<Self> {
        let upper = name.get(..name.len().min(20))?.to_uppercase();
        let yahoos = upper.strip_suffix("=X");
        let letters = yahoos
            .or(upper.strip_suffix(" CURNCY"))
            .unwrap_or(&upper)
            .replace(['/', '_', '-', '.', ' '], "");
        let (base, quote) = match letters.len() {
            3 if yahoos.is_some() => ("USD", letters.as_str()),
            6 => letters.split_at_checked(3)?,
            _ => return None,
        };
        let is_code =
            |code| if yahoos.is_some() { as_code(code).is_some() } else { of_code(code).is_some() };
        (is_code(base) && is_code(quote)).then(|| Self { base: base.into(), quote: quote.into() })
    }
}

/// The currency that a heading, a label or an amount names, by a sign or by a code in capitals.
/// `¥` is the yen, unless the `likely` currency is the yuan.
pub fn named_in(text: &str, likely: Option<Currency>) -> Option<Currency> {
    if text.contains(['¥', '￥']) {
        return likely.filter(|&likely| likely == "CNY").or(Some("JPY"));
    }
    let by_sign = SIGNS.iter().find(|(sign, _)| text.contains(sign)).map(|(_, currency)| *currency);
    let words = text.split(|c: char| !c.is_alphabetic());
    by_sign.or_else(|| words.filter(|word| !word.contains(char::is_lowercase)).find_map(of_code))
}

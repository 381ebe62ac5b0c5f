//! Currencies, as files name them.

use crate::input::vendors::exchanges::EXCHANGES;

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

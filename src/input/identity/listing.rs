//! A ticker apart from its exchange, however a vendor or a spreadsheet has written the two.

use crate::sheet::Decimal;
use crate::sheet::names::{loose_key, unbracketed};
use crate::sheet::numbers::{self, Number};
use crate::sheet::vendors::exchanges::{EXCHANGES, Exchange, OPERATORS};
use crate::sheet::vendors::indices::FUNDS;
use crate::sheet::vendors::securities::MONTHS;

type Placed<'a> = (&'a str, Option<&'static Exchange>);

pub struct Listing {
    /// In capitals, without marks or leading zeros: `BTA` of `BT-A.L`, and `700` of `00700`.
    pub stem: String,
    pub exchange: Option<&'static Exchange>,
}

impl Listing {
    pub fn of(name: &str) -> Self {
        let name = unbracketed(name).trim_start_matches('\'').to_lowercase();
        let untagged = [" equity", "-eq", "_eq"].iter().find_map(|tag| name.strip_suffix(tag));
        let (ticker, exchange) = split(untagged.unwrap_or(&name), untagged.is_some());
        let stem = loose_key(&restored(ticker));
        Self { stem: stem.trim_start_matches('0').into(), exchange }
    }

    /// Asia's exchanges number their stocks.
    pub fn is_a_number(&self) -> bool {
        is_digits(&self.stem)
    }
}

pub fn is_index_fund(name: &str) -> bool {
    FUNDS.has(&Listing::of(name).stem) || name.split([' ', '_']).any(|word| word == "ETF")
}

/// The exchange that a cell names, as in "Nyse Euronext - Euronext Paris" or "XLON".
pub fn exchange_named(cell: &str) -> Option<&'static Exchange> {
    let cell = cell.to_lowercase();
    let words = || cell.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let named = EXCHANGES.iter().find(|exchange| words().any(|word| exchange.names.lists(word)));
    let is_an_operators = words().any(|word| OPERATORS.lists(word));
    let named = named.filter(|exchange| exchange.country != "US" || !is_an_operators);
    named.or_else(|| with_code(&cell))
}

/// `is_tagged` says that a vendor's word followed, so that two last letters are surely an exchange.
pub(super) fn split(name: &str, is_tagged: bool) -> Placed<'_> {
    if let Some((before, after)) = name.rsplit_once(':') {
        return match (exchange_named(before), exchange_named(after)) {
            (None, Some(exchange)) => (before, Some(exchange)),
            (exchange, _) => (after, exchange),
        };
    }
    let Some(at) = name.rfind(['.', ' ', '_']) else { return with_prefix(name) };
    let (ticker, ending) = (&name[..at], &name[at + 1..]);
    let exchange = match name.as_bytes()[at] {
        b'.' => with_suffix(ending),
        // One letter after a space is a class of shares.
        b' ' if ending.len() > 1 => with_code(ending).or_else(|| with_suffix(ending)),
        b'_' if is_tagged => with_suffix(ending),
        _ => None,
    };
    let follows_a_code =
        is_digits(ticker) && ending.len() <= 4 && ending.starts_with(char::is_alphabetic);
    if exchange.is_some() || follows_a_code || (is_tagged && ending.len() == 2) {
        (ticker, exchange)
    } else {
        with_prefix(name)
    }
}

/// `sh600519`, `HK.00700`, `US.AAPL`, and Seoul's `A005930`.
fn with_prefix(name: &str) -> Placed<'_> {
    for (prefix, suffix) in [("sh", "sh"), ("sz", "sz"), ("hk", "hk"), ("a", "ks")] {
        let code = name.strip_prefix(prefix).map(|rest| rest.trim_start_matches('.'));
        if let Some(code) = code.filter(|code| code.len() >= 5 && is_digits(code)) {
            return (code, with_suffix(suffix));
        }
    }
    name.strip_prefix("us.").map_or((name, None), |ticker| (ticker, with_suffix("us")))
}

pub fn with_suffix(suffix: &str) -> Option<&'static Exchange> {
    EXCHANGES.iter().find(|exchange| exchange.suffixes.lists(suffix))
}

fn with_code(code: &str) -> Option<&'static Exchange> {
    EXCHANGES.iter().find(|exchange| exchange.codes.lists(code))
}

/// What a ticker was before a spreadsheet took it for a number, as `7,203.00`, or for a day, as `3-Mar`.
pub(super) fn restored(ticker: &str) -> String {
    if let Some((day, month)) = ticker.split_once('-')
        && is_digits(day)
        && MONTHS.lists(month)
    {
        return format!("{month}{}", day.trim_start_matches('0'));
    }
    // `1E5` is as likely a ticker as a number, but `7.203E+03` is not.
    let is_formatted = ticker.contains(['.', ',']);
    match numbers::read(ticker, Decimal::Point) {
        Number::Plain(code) if is_formatted && code.fract() == 0.0 && code < 1e12 => {
            code.to_string()
        }
        _ => ticker.into(),
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

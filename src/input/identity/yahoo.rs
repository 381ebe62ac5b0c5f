//! How Yahoo Finance spells a ticker.

use super::listing::{is_digits, restored, split};
use crate::sheet::vendors::exchanges::Exchange;

/// Yahoo's suffixes for the lesser exchanges of a market.
const LESSER: [&str; 6] = ["f", "v", "ne", "bo", "kq", "two"];
/// After a dot, these are kinds of share, and any other two letters are an exchange.
const LONG_CLASSES: [&str; 4] = ["un", "pr", "ws", "rt"];
/// Funds write these classes of shares with no mark.
const UNMARKED: [(&str, &str); 2] = [("brkb", "brk-b"), ("bfb", "bf-b")];

/// `home` is the exchange of a ticker that names none.
pub fn at_yahoo(name: &str, home: Option<&Exchange>) -> String {
    let name = name.trim_start_matches('\'').to_lowercase();
    let untagged = name.strip_suffix(" equity");
    let (ticker, own) = split(untagged.unwrap_or(&name), untagged.is_some());
    let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
    let is_unknown_exchange = own.is_none()
        && (2..=3).contains(&ending.len())
        && ending.bytes().all(|byte| byte.is_ascii_alphabetic())
        && !LONG_CLASSES.contains(&ending);
    if name.starts_with('^') || name.contains('=') || is_unknown_exchange {
        return name.to_uppercase();
    }

    let exchange = own.or(home).filter(|exchange| exchange.country != "US");
    // London pads short tickers with a dot, and Mexico with a star.
    let mut code =
        restored(ticker).trim_end_matches(['.', '/', '*']).replace(['.', '/', ' ', '_'], "-");
    if let Some((_, marked)) = UNMARKED.iter().find(|(bare, _)| *bare == code && exchange.is_none())
    {
        code = (*marked).into();
    }
    let Some(exchange) = exchange else { return code.to_uppercase() };
    let digits = match exchange.country {
        "HK" => 4,
        "CN" | "KR" => 6,
        _ => 0,
    };
    if digits > 0 && is_digits(&code) {
        code = format!("{:0>digits$}", code.trim_start_matches('0'));
    }
    let usual = exchange.suffixes.iter().next().unwrap_or_default();
    let suffix = if own.is_some() && LESSER.contains(&ending) { ending } else { usual };
    format!("{code}.{suffix}").to_uppercase()
}

#[cfg(test)]
mod tests {
    use super::super::listing::with_suffix;
    use super::*;

    #[test]
    fn a_ticker_gets_its_own_exchange_or_else_the_markets() {
        for (ticker, home, expected) in [
            ("BA.", "l", "BA.L"),
            ("RR/ LN Equity", "", "RR.L"),
            ("BT.A", "l", "BT-A.L"),
            ("BT-A.L", "l", "BT-A.L"),
            ("AIR.PA", "de", "AIR.PA"),
            ("EPA:AIR", "de", "AIR.PA"),
            ("SAP", "de", "SAP.DE"),
            ("5", "hk", "0005.HK"),
            ("00700", "hk", "0700.HK"),
            ("09988.HK", "", "9988.HK"),
            ("130A", "t", "130A.T"),
            ("7203 JT", "", "7203.T"),
            ("5930", "ks", "005930.KS"),
            ("600519.SH", "", "600519.SS"),
            ("REI.UN", "to", "REI-UN.TO"),
            ("SGML.V", "to", "SGML.V"),
            ("NOVO B", "co", "NOVO-B.CO"),
            ("M&M", "ns", "M&M.NS"),
            ("BRK.B", "", "BRK-B"),
            ("BRKB", "us", "BRK-B"),
            ("AAPL UW", "l", "AAPL"),
            ("OPAP.AT", "de", "OPAP.AT"),
            ("^FTSE", "l", "^FTSE"),
        ] {
            assert_eq!(at_yahoo(ticker, with_suffix(home)), expected);
        }
    }
}

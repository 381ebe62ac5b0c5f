//! Tickers: which spellings are the same, and which name an index.

use super::vocabulary::{Words, squashed};
use std::collections::BTreeMap;

/// Names that no stock has, from the most trusted down.
const INDICES: Words = Words(
    "index benchmark marketindex benchmarkindex indexlevel indexvalue indexreturn indexprice simulatedindex indice índice \
     sp500 gspc spx sandp500 snp500 spcomp sp500composite mktret marketret marketreturn sprtrn spindx inx us500 sp500tr spxt spxtr sp100 oex sp400 sp600 sp1500 djia dji \
     dowjones dowjonesindustrialaverage indu nasdaq100 ndx nasdaqcomposite nasdaqcom ixic ccmp russell1000 russell2000 \
     russell3000 rut ftse ftse100 ftse250 ukx gdaxi dax30 dax40 cac40 fchi stoxx50e eurostoxx50 sx5e stoxx600 \
     stoxxeurope600 sxxp ibex35 ftsemib ssmi n225 nikkei nikkei225 nky topix hangseng csi300 kospi kospi200 nifty nifty50 \
     nsei sensex bsesn asx200 spasx200 axjo gsptse sptsx ibovespa ibov bvsp msciworld omxs30 wig20 vwretd vwretx ewretd ewretx",
);
/// Names that are an index unless a surer one is present: a stock may have them too.
const PERHAPS: Words =
    Words("market mkt idx bench dax hsi smi aex cac ibex tsx nasdaq spy ivv voo qqq dia iwm vti");
/// Symbols in an index's style that nobody tracks with stocks.
const GAUGES: Words = Words("vix vxn tnx irx fvx tyx");

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Eq, Ord)]
pub enum Likeness {
    Index(usize),
    Perhaps(usize),
    Gauge,
    Stock,
}

pub fn likeness(name: &str) -> Likeness {
    let word = squashed(unbracketed(name));
    let endings = [
        "",
        "index",
        "priceindex",
        "close",
        "price",
        "return",
        "returns",
        "ret",
        "totalreturn",
        "tr",
        "level",
    ];
    let known = endings.iter().find_map(|ending| INDICES.rank(word.strip_suffix(ending)?));
    let lower = name.to_lowercase();
    let styled = name.starts_with('^')
        || [" index", "_index", ".indx"].iter().any(|end| lower.ends_with(end));
    match known {
        Some(rank) => Likeness::Index(rank),
        None if word == "vix" || (styled && GAUGES.has(word.trim_end_matches("index"))) => {
            Likeness::Gauge
        }
        None if styled => Likeness::Index(usize::MAX),
        None => PERHAPS.rank(&loose_key(name)).map_or(Likeness::Stock, Likeness::Perhaps),
    }
}

/// `BRK.B`, `BRK-B`, `BRK_B`, `BRK/B` and `brk b` share a key.
pub fn key(name: &str) -> String {
    name.chars()
        .flat_map(char::to_uppercase)
        .map(|c| if matches!(c, '-' | '_' | '/' | ' ') { '.' } else { c })
        .collect()
}

/// Also without marks and a vendor's suffix, so that `BRKB` meets `BRK/B US Equity`.
fn loose_key(name: &str) -> String {
    let key = key(unbracketed(name).rsplit(':').next().unwrap_or(name));
    let bare = match key.strip_suffix(".EQUITY") {
        Some(rest) => rest
            .rsplit_once('.')
            .filter(|(_, exchange)| exchange.len() == 2)
            .map_or(rest, |parts| parts.0),
        None => [".US", ".O", ".OQ", ".N"]
            .iter()
            .find_map(|suffix| key.strip_suffix(suffix))
            .unwrap_or(&key),
    };
    bare.chars().filter(|c| c.is_alphanumeric()).collect()
}

/// Finds a name among others by its closest spelling.
#[derive(Default)]
pub struct Directory([BTreeMap<String, Option<usize>>; 3]);

impl Directory {
    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut directory = Self::default();
        names.into_iter().enumerate().for_each(|(place, name)| directory.add(name, place));
        directory
    }

    pub fn add(&mut self, name: &str, place: usize) {
        for (known, spelling) in self.0.iter_mut().zip(spellings(name)) {
            // A spelling that two names share finds neither.
            known
                .entry(spelling)
                .and_modify(|old| *old = old.filter(|&old| old == place))
                .or_insert(Some(place));
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.0
            .iter()
            .zip(spellings(name))
            .filter(|pair| !pair.1.is_empty())
            .find_map(|(known, spelling)| *known.get(&spelling)?)
    }
}

fn spellings(name: &str) -> [String; 3] {
    [name.into(), key(name), loose_key(name)]
}

/// Words that download pages put around a ticker in a file's name.
const WRAPPING: Words = Words(
    " download data daten datos dados dati données historical historicaldata history historische históricos historiques storici \
     daily weekly monthly 1d 1w 1m adjusted price prices quotes stock etf export chart macrotrends us xnas xnys nasdaq nyse \
     bats amex log return returns",
);

/// The security that a file is named after.
pub fn from_title(title: &str) -> &str {
    const MARKS: [char; 4] = [' ', '_', '-', ','];
    // A browser numbers a second download, `ALFA (1)`, and Stooq ends a daily file with `_d`.
    let is_copy =
        |word: &str| word.starts_with('(') && word.trim_matches(['(', ')']).parse::<u8>().is_ok();
    let is_year =
        |word: &str| matches!(word.parse::<u32>(), Ok(1950..2050 | 19_500_000..20_500_000));
    let mut name = title.strip_suffix("_d").unwrap_or(title);
    while INDICES.rank(name).is_none() {
        let end = name.rsplit_once(MARKS).filter(|(rest, word)| {
            WRAPPING.has(word) || is_copy(word) || (is_year(word) && !WRAPPING.has(rest))
        });
        let start = name.split_once(MARKS).filter(|(word, _)| WRAPPING.has(word));
        match end
            .map(|parts| parts.0)
            .or(start.map(|parts| parts.1))
            .filter(|rest| !rest.is_empty())
        {
            Some(rest) => name = rest,
            None => break,
        }
    }
    name
}

/// Without a unit or a code in brackets, as in `SP500 (USD)`.
fn unbracketed(name: &str) -> &str {
    name.strip_suffix(')')
        .and_then(|rest| rest.rsplit_once('('))
        .filter(|(rest, unit)| !rest.is_empty() && unit.len() <= 4)
        .map_or(name, |parts| parts.0.trim_end())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn share_classes_match_in_any_spelling_but_never_by_accident() {
        let directory = Directory::of(["BRK_B", "A.B", "AB", "MMM US Equity"]);
        for name in ["BRK.B", "brk-b", "BRK/B", "BRKB", "BRK-B.US"] {
            assert_eq!(directory.find(name), Some(0), "{name}");
        }
        assert_eq!(
            ["A-B", "ab", "MMM", "BRK.A"].map(|name| directory.find(name)),
            [Some(1), Some(2), Some(3), None]
        );
    }

    #[test]
    fn a_file_is_named_after_what_is_left_of_its_title() {
        let titles = [
            "BRK-B (1)",
            "daily_adjusted_BRK_B",
            "NASDAQ_AAPL, 1D",
            "NASDAQ 100 Historical Data",
            "Russell 2000",
            "DATA",
            "aapl_us_d",
            "KO_2023",
        ];
        assert_eq!(
            titles.map(from_title),
            ["BRK-B", "BRK_B", "AAPL", "NASDAQ 100", "Russell 2000", "DATA", "aapl", "KO"]
        );
    }

    #[test]
    fn indices_are_known_by_name_or_style() {
        for name in ["S&P 500", "^GSPC", "SPX Index", ".SPX", "index", "^BFX", "FTSE 100"] {
            assert!(matches!(likeness(name), Likeness::Index(_)), "{name}");
        }
        assert_eq!(
            ["DOW", "RF", "^VIX"].map(likeness),
            [Likeness::Stock, Likeness::Stock, Likeness::Gauge]
        );
    }
}

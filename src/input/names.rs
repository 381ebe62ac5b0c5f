//! Tickers: which spellings are the same, and which name an index.

use super::vocabulary::{Words, squashed};
use std::collections::BTreeMap;

/// Names that no stock has, from the most trusted down.
const INDICES: Words = Words(
    "index benchmark marketindex benchmarkindex indexlevel indexvalue indexreturn indexprice simulatedindex indice índice \
     sp500 gspc spx sandp500 snp500 sprtrn spindx inx us500 sp500tr spxt spxtr sp100 oex sp400 sp600 sp1500 djia dji \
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
    let word = squashed(name);
    let endings = [
        "",
        "index",
        "priceindex",
        "close",
        "price",
        "return",
        "returns",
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
    let key = key(name.rsplit(':').next().unwrap_or(name));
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

/// The security that a file is named after, without the words that download pages add.
pub fn from_title(title: &str) -> &str {
    const ADDED: [&str; 14] = [
        " historical",
        " historische",
        " stock price history",
        " - données",
        " données",
        " dati storici",
        " - dados",
        "_historical",
        "_history",
        "_daily",
        "_weekly",
        "_monthly",
        "_prices",
        "_data",
    ];
    let lower = title.to_ascii_lowercase();
    let end = ADDED.iter().filter_map(|words| lower.find(words)).min().unwrap_or(title.len());
    let start = ["datos históricos ", "historicaldata_", "daily_"]
        .iter()
        .find(|words| lower.starts_with(*words));
    let name = title.get(start.map_or(0, |words| words.len())..end).unwrap_or(title);
    // A browser numbers a second download: `ALFA (1)`.
    let copy = name
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once(" ("))
        .filter(|(_, n)| n.parse::<u8>().is_ok());
    let name = copy.map_or(name, |parts| parts.0);
    let name = ["_us_d", "_d"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(name).trim();
    if name.is_empty() { title } else { name }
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

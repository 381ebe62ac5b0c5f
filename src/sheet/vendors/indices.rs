//! The names of indices, squashed, and what is known of the common ones.

use super::{Words, squashed};
use crate::market::IndexReturns::{self, Price, Total};

/// Names that no stock has, from the most trusted down.
pub const INDICES: Words = Words(
    "index benchmark marketindex benchmarkindex indexlevel indexvalue indexreturn indexprice simulatedindex indice índice \
     sp500 gspc spx sandp500 snp500 spcomp sp500composite mktret marketret marketreturn sprtrn spindx inx us500 sp500tr spxt spxtr sp100 oex sp400 sp600 sp1500 djia dji \
     dowjones dowjonesindustrialaverage indu nasdaq100 ndx nasdaqcomposite nasdaqcom ixic ccmp russell1000 russell2000 \
     russell3000 rut ftse ftse100 ftse250 ukx gdaxi dax30 dax40 cac40 fchi stoxx50e eurostoxx50 sx5e stoxx600 \
     stoxxeurope600 sxxp ibex35 ftsemib ftsemibmi ssmi n225 nikkei nikkei225 nky topix hangseng csi300 kospi kospi200 nifty nifty50 \
     nsei sensex bsesn asx200 spasx200 axjo gsptse sptsx ibovespa ibov bvsp msciworld omxs30 wig20 vwretd vwretx ewretd ewretx \
     沪深300 上证指数 上证综指 上证50 中证500 恒生指数 000300sh 000300ss 399300sz sh000300 000001sh 000001ss sh000001 000016sh \
     000905sh 日経平均 日経平均株価 日経225 ni225 코스피 코스피지수 코스피200 ks11 ks200 nifty100 nifty500",
);
/// Names that are an index unless a surer one is present: a stock may have them too.
pub const PERHAPS: Words =
    Words("market mkt idx bench dax hsi smi aex cac ibex tsx nasdaq spy ivv voo qqq dia iwm vti");
/// Symbols in an index's style that nobody tracks with stocks.
pub const GAUGES: Words = Words("vix vxn tnx irx fvx tyx");

/// Interest rates that people keep beside prices.
pub const RATES: Words = Words("dgs1 dgs2 dgs5 dgs10 dgs30 dtb3 tb3ms fedfunds us10y us02y vixcls");
/// Funds that follow a broad index.
pub const FUNDS: Words = Words(
    "spy ivv voo splg qqq qqqm dia iwm iwb iwv vti itot oef mdy ijh ijr vfiax vfinx fxaix swppx cspx \
     vusa sxr8 isf exs1 xiu stw bova11 niftybees",
);
/// What data sites put before an index's symbol, as in `SP_SPX` and `NSE:NIFTY`.
pub const PUBLISHERS: Words =
    Words("sp spcfd tvc dj djcfd cboe nasdaq nse bse xetr ftse krx index");

/// What may follow an index's name in a heading.
pub const ENDINGS: Words =
    Words("index priceindex close price return returns ret totalreturn tr level");

/// An index that people often track.
pub struct Known {
    /// How its symbols and names start.
    names: Words,
    /// Of the series that is usually quoted.
    returns: IndexReturns,
    pub currency: &'static str,
}

const fn row(names: &'static str, returns: IndexReturns, currency: &'static str) -> Known {
    Known { names: Words(names), returns, currency }
}

/// The first row that fits wins, so an index's other form stands before its usual one.
#[rustfmt::skip]
const KNOWN: [Known; 23] = [
    row("spxt vwretd ewretd xndx rutt djitr", Total, "USD"),
    row("sp500 sandp500 snp500 gspc spx inx us500 sprtrn spindx spcomp vwretx ewretx sp100 oex sp400 sp600 sp1500", Price, "USD"),
    row("dji dowjones indu nasdaq100 nasdaqcom ndx ixic ccmp russell rut rui rua msciworld", Price, "USD"),
    row("gdaxip daxk daxprice", Price, "EUR"),
    row("gdaxi dax mdax sdax tecdax", Total, "EUR"),
    row("ftsemib stoxx eurostoxx sx5e sxxp fchi cac ibex aex bfx bel20", Price, "EUR"),
    row("ftse ftseall ukx ftmc", Price, "GBP"),
    row("ssmi smi", Price, "CHF"),
    row("omxs30", Price, "SEK"),
    row("wig20", Price, "PLN"),
    row("osebx obx", Total, "NOK"),
    row("gsptse sptsx tsx", Price, "CAD"),
    row("bvsp ibov bovespa ibrx", Total, "BRL"),
    row("mxx", Price, "MXN"),
    row("axjt xjt", Total, "AUD"),
    row("axjo xjo asx200 spasx aord", Price, "AUD"),
    row("nz50 nzx50 spnzx50", Total, "NZD"),
    row("nsei nifty bsesn sensex", Price, "INR"),
    row("n225 ni225 nikkei nky topix 日経", Price, "JPY"),
    row("hsi hangseng 恒生", Price, "HKD"),
    row("csi300 000300 399300 sh000300 000001ss 000001sh sh000001 沪深 上证 中证", Price, "CNY"),
    row("kospi ks11 ks200 코스피", Price, "KRW"),
    row("twii taiex", Price, "TWD"),
];
/// What marks the form of an index that includes dividends: parts of a name, and its endings.
const TOTAL_PARTS: Words = Words("total accumulation netreturn grossreturn performanceindex");
const TOTAL_ENDINGS: Words = Words("tr tri nr gr net gross");
/// The same of the form that does not.
const PRICE_PARTS: Words = Words("priceindex pricereturn kursindex");

/// A long name may stand anywhere, as after its publisher's. A short one must start the name.
pub fn known(name: &str) -> Option<&'static Known> {
    let whole = squashed(name);
    let symbol = squashed(name.rsplit([':', '_']).next().unwrap_or(name));
    let fits = |own: &str| match own.len() {
        5.. => whole.contains(own),
        _ => [&whole, &symbol].iter().filter_map(|text| text.strip_prefix(own)).any(is_an_ending),
    };
    KNOWN.iter().find(|known| known.names.iter().any(fits))
}

/// Whether what follows a short symbol leaves it that symbol: `DAX40` is the DAX, and `SMITH` no SMI.
fn is_an_ending(rest: &str) -> bool {
    let word = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    word.len() <= 1
        || !word.is_ascii()
        || [ENDINGS, TOTAL_ENDINGS, TOTAL_PARTS, PRICE_PARTS]
            .iter()
            .any(|words| words.iter().any(|ending| word.starts_with(ending)))
}

/// Whether the index of this name includes dividends.
pub fn returns_of(name: &str) -> Option<IndexReturns> {
    let (whole, usual) = (squashed(name), known(name).map(|known| known.returns));
    let stem = whole.strip_suffix("index").unwrap_or(&whole);
    let is_ending = |ending: &str| {
        let mut words = name.split(|c: char| !c.is_alphanumeric()).skip(1);
        words.any(|word| word.eq_ignore_ascii_case(ending))
            || (usual.is_some() && stem.ends_with(ending))
    };
    if PRICE_PARTS.are_in(name) {
        Some(Price)
    } else if TOTAL_PARTS.are_in(name) || TOTAL_ENDINGS.iter().any(is_ending) {
        Some(Total)
    } else {
        usual
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_index_is_known_as_price_or_total_by_symbol_and_by_name() {
        let price = [
            "^GSPC",
            "S&P 500",
            "^GSPTSE",
            "S&P/TSX Composite",
            "^AXJO",
            "^NSEI",
            "NIFTY 50",
            "SPX Index",
            "INDEXSP:.INX",
            "DAX Kursindex",
            "FTSEMIB.MI",
            "^DJI",
        ];
        let total = [
            "^SP500TR",
            "S&P 500 Total Return",
            "SPXT Index",
            "^GDAXI",
            "DAX 40",
            "Ibovespa",
            "^BVSP",
            "NIFTY 50 TRI",
            "vwretd",
            "Basket TR",
        ];
        assert_eq!(price.map(returns_of), [Some(Price); 12]);
        assert_eq!(total.map(returns_of), [Some(Total); 10]);
        assert_eq!(["Index", "Smith basket", "Industrials", "My metr"].map(returns_of), [None; 4]);
    }
}

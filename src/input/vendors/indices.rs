//! The names of indices, squashed.

use super::Words;

/// Names that no stock has, from the most trusted down.
pub const INDICES: Words = Words(
    "index benchmark marketindex benchmarkindex indexlevel indexvalue indexreturn indexprice simulatedindex indice índice \
     sp500 gspc spx sandp500 snp500 spcomp sp500composite mktret marketret marketreturn sprtrn spindx inx us500 sp500tr spxt spxtr sp100 oex sp400 sp600 sp1500 djia dji \
     dowjones dowjonesindustrialaverage indu nasdaq100 ndx nasdaqcomposite nasdaqcom ixic ccmp russell1000 russell2000 \
     russell3000 rut ftse ftse100 ftse250 ukx gdaxi dax30 dax40 cac40 fchi stoxx50e eurostoxx50 sx5e stoxx600 \
     stoxxeurope600 sxxp ibex35 ftsemib ssmi n225 nikkei nikkei225 nky topix hangseng csi300 kospi kospi200 nifty nifty50 \
     nsei sensex bsesn asx200 spasx200 axjo gsptse sptsx ibovespa ibov bvsp msciworld omxs30 wig20 vwretd vwretx ewretd ewretx",
);
/// Names that are an index unless a surer one is present: a stock may have them too.
pub const PERHAPS: Words =
    Words("market mkt idx bench dax hsi smi aex cac ibex tsx nasdaq spy ivv voo qqq dia iwm vti");
/// Symbols in an index's style that nobody tracks with stocks.
pub const GAUGES: Words = Words("vix vxn tnx irx fvx tyx");

/// What may follow an index's name in a heading.
pub const ENDINGS: Words =
    Words("index priceindex close price return returns ret totalreturn tr level");

/// Parts of the names of series that include dividends.
pub const WITH_DIVIDENDS: Words = Words("total vwretd ewretd dax spxt spy ivv voo qqq equalweight");
/// Parts of the names of indices that leave them out, unless the name says otherwise.
pub const WITHOUT_DIVIDENDS: Words =
    Words("sp500 gspc spx sprtrn spindx dji ndx ixic rut ftse n225 stoxx fchi hsi");

//! The names of indices, squashed.

use super::Words;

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

/// Parts of the names of series that include dividends.
pub const WITH_DIVIDENDS: Words = Words("total vwretd ewretd dax spxt spy ivv voo qqq equalweight");
/// Parts of the names of indices that leave them out, unless the name says otherwise.
pub const WITHOUT_DIVIDENDS: Words =
    Words("sp500 gspc spx sprtrn spindx dji ndx ixic rut ftse n225 stoxx fchi hsi");

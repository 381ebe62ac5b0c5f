//! The indices that a recipe offers, and where their members are listed.

use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RecipeMarket {
    label: &'static str,
    /// Yahoo's symbols: the form with dividends, if it has one, and then the usual one.
    pub(super) indices: &'static str,
    /// Yahoo's, for a ticker that names no exchange.
    pub(super) suffix: &'static str,
    /// A fund that holds the index, and its issuer's site.
    fund: &'static str,
}

const fn market([label, indices, suffix, fund]: [&'static str; 4]) -> RecipeMarket {
    RecipeMarket { label, indices, suffix, fund }
}

/// The S&P 500 is first, and the last takes tickers as they are.
#[rustfmt::skip]
pub const MARKETS: [RecipeMarket; 13] = [
    market(["United States, S&P 500", "^SP500TR ^GSPC", "", "iShares Core S&P 500 (IVV), at ishares.com/us"]),
    market(["United States, Nasdaq-100", "^XNDX ^NDX", "", "Invesco QQQ, at invesco.com"]),
    market(["United Kingdom, FTSE 100", "^FTSE", "l", "iShares Core FTSE 100 (ISF), at ishares.com/uk"]),
    market(["Germany, DAX", "^GDAXI", "de", "iShares Core DAX (EXS1), at ishares.com/de"]),
    market(["France, CAC 40", "^FCHI", "pa", "Amundi CAC 40 (CAC), at amundietf.fr"]),
    market(["Italy, FTSE MIB", "FTSEMIB.MI", "mi", "iShares FTSE MIB (IMIB), at ishares.com/it"]),
    market(["Canada, S&P/TSX", "^GSPTSE", "to", "iShares Core S&P/TSX Capped Composite (XIC), at blackrock.com/ca"]),
    market(["Australia, ASX 200", "^AXJT ^AXJO", "ax", "iShares Core S&P/ASX 200 (IOZ), at blackrock.com/au"]),
    market(["India, Nifty 50", "^NSEI", "ns", "iShares India 50 (INDY), at ishares.com/us"]),
    market(["Japan, Nikkei 225", "^N225", "t", "iShares Nikkei 225 (CNKY), at ishares.com/uk"]),
    market(["Hong Kong, Hang Seng", "^HSI", "hk", "the Tracker Fund of Hong Kong (2800), at trahk.com.hk"]),
    market(["Brazil, Ibovespa", "^BVSP", "sa", "iShares Ibovespa (BOVA11), at blackrock.com/br"]),
    market(["Other, or several", "", "", ""]),
];

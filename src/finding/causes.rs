//! Why a limit was not kept, and which.

/// Why turnover went above its cap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Overrun {
    ForcedSales,
    Cash,
    Withdrawal,
    OtherLimits,
    Lag,
    Unquoted,
    WholeShares,
    Fees,
}

impl Overrun {
    pub(super) fn in_words(self) -> &'static str {
        match self {
            Self::ForcedSales => "forced sales",
            Self::Cash => "cash that had to be invested",
            Self::Withdrawal => "a withdrawal",
            Self::OtherLimits => "the other limits",
            Self::Lag => "price moves during the lag",
            Self::Unquoted => "stocks with no quote on the day of the trade",
            Self::WholeShares => "rounding to whole shares",
            Self::Fees => "the fees",
        }
    }
}

/// A limit that never gives way by choice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    MaxHoldings,
    MinWeight,
    MaxWeight,
    GroupBand,
    Exclude,
    AlwaysHold,
}

impl Limit {
    pub(super) fn in_words(self) -> &'static str {
        match self {
            Self::MaxHoldings => "The limit on holdings",
            Self::MinWeight => "The minimum weight",
            Self::MaxWeight => "The maximum weight",
            Self::GroupBand => "The band on groups",
            Self::Exclude => "Selling the excluded stocks",
            Self::AlwaysHold => "Buying the always-held stocks",
        }
    }
}

/// What can put such a limit out of reach.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    WholeShares,
    BuyOnly,
    FeesOrQuotes,
}

impl Obstacle {
    pub(super) fn in_words(self) -> &'static str {
        match self {
            Self::WholeShares => "with whole shares",
            Self::BuyOnly => "with purchases alone",
            Self::FeesOrQuotes => "with the fees, and the stocks that had a quote",
        }
    }
}

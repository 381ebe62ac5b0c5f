//! Why turnover went above its cap.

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
    pub fn in_words(self) -> &'static str {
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

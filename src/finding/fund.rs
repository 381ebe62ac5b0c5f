//! What is said of an index that is built from a fund's holdings.

use super::Severity::{self, Note, Warning};
use super::kind::Wording;
use crate::text::percent;

/// A fund with more than this share unpriced is no longer that fund.
const MUCH: f64 = 0.02;

#[derive(Clone, Debug, PartialEq)]
pub enum FundFinding {
    /// `basis` is what the file gave of each holding, and `date` the day of the prices that it met.
    Built {
        basis: &'static str,
        date: String,
    },
    /// The file's own day is not among the prices' days.
    DayOutside {
        stated: String,
        used: String,
    },
    /// As a share of the fund's stocks.
    Unpriced {
        share: f64,
    },
    /// The same, where the file counts only shares.
    UnpricedOfUnknownWorth,
    OtherLines,
    Unused {
        name: String,
        index: String,
    },
}

impl FundFinding {
    #[rustfmt::skip]
    pub(super) fn meaning(&self) -> (&'static str, Severity, Wording) {
        use Wording::{Alone, List};
        match self {
            Self::Built { basis, date } => ("fund_index", Warning,
                Alone(format!("The index is the fund's holdings of {date}, from their {basis}. Today's \
                    holdings carried into the past flatter a backtest: they are the survivors and the winners."))),
            Self::DayOutside { stated, used } => ("fund_date", Warning,
                Alone(format!("The fund's holdings are of {stated}, but the nearest prices are of {used}, \
                    so its weights are those of another day."))),
            Self::Unpriced { share } => ("fund_unpriced", if *share > MUCH { Warning } else { Note },
                List(format!("{} of the fund's stocks, by value, has no prices and is not in the index", percent(*share)))),
            Self::UnpricedOfUnknownWorth => ("fund_unpriced", Warning,
                List("Holdings with no prices are not in the index, and the file does not say what they are worth".into())),
            Self::OtherLines => ("fund_lines_skipped", Note,
                List("The fund's cash, futures and short positions are not in the index".into())),
            Self::Unused { name, index } => ("fund_unused", Note,
                Alone(format!("The index is {index}, and not {name}, which the fund's holdings would give."))),
        }
    }
}

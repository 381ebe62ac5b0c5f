//! Why an account cannot go on.

use crate::text::grouped;
use std::fmt;

#[derive(Debug, PartialEq)]
pub enum Insolvency {
    Fees {
        fees: f64,
        value: f64,
    },
    Withdrawal {
        amount: f64,
        value: f64,
    },
    /// Even selling all that can be sold leaves cash owing.
    Debt {
        missing: f64,
    },
}

impl fmt::Display for Insolvency {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let money = |amount: &f64| grouped(*amount, 2);
        match self {
            Self::Fees { fees, value } => {
                write!(out, "fees of {} exceed the capital of {}", money(fees), money(value))
            }
            Self::Withdrawal { amount, value } => {
                write!(
                    out,
                    "withdrawal of {} uses up the balance of {}",
                    money(amount),
                    money(value)
                )
            }
            Self::Debt { missing } => {
                write!(out, "sales leave the cash {} short, after fees", money(missing))
            }
        }
    }
}

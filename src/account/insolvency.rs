//! Why an account cannot go on.

use crate::market::Market;
use crate::text::{grouped, some_of};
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
        /// The holdings that cannot be sold, with their worth.
        paused: Vec<(usize, f64)>,
    },
}

impl Insolvency {
    /// With the names of any stocks that are the cause.
    pub fn in_words(&self, market: &Market) -> String {
        match self {
            Self::Debt { paused, .. } if !paused.is_empty() => {
                let name = |&(id, worth): &(usize, f64)| {
                    format!("{} ({})", market.assets[id].name, grouped(worth, 2))
                };
                let names: Vec<String> = paused.iter().map(name).collect();
                let verb = if names.len() == 1 { "has" } else { "have" };
                format!(
                    "{self}, since {} {verb} no quote on that day and cannot be sold",
                    some_of(&names)
                )
            }
            _ => self.to_string(),
        }
    }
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
            Self::Debt { missing, .. } => {
                write!(out, "sales leave the cash {} short, after fees", money(missing))
            }
        }
    }
}

//! What can happen to an account.
//!
//! Another kind of cash flow or corporate action, such as a split, is one more
//! variant here, with its effect in `Balances::apply` and `Book::record`.

/// An event, on a row of the market's calendar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    pub row: usize,
    pub event: Event,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// Negative for a withdrawal.
    Deposit {
        amount: f64,
    },
    /// Shares that were bought elsewhere, at a cost that is not known.
    Transfer {
        asset: usize,
        shares: f64,
    },
    Trade(Trade),
    Dividend {
        asset: usize,
        amount: f64,
    },
    /// The residue that floating point leaves in the cash after a basket of trades. Without this
    /// entry, an account that has spent everything could seem to be in debt.
    Rounding {
        amount: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trade {
    pub asset: usize,
    /// Negative for a sale.
    pub shares: f64,
    pub price: f64,
    pub fee: f64,
    /// The shares held afterwards. Adding up fractional `shares` would miss this in the last digit.
    pub position: f64,
}

impl Trade {
    /// What it takes from the cash; negative if it brings cash in.
    pub fn outlay(&self) -> f64 {
        self.shares * self.price + self.fee
    }
}

impl Entry {
    pub fn trade(&self) -> Option<&Trade> {
        match &self.event {
            Event::Trade(trade) => Some(trade),
            _ => None,
        }
    }
}

//! One line of an account: a security, cash, a total, or none of those.

use super::history::Event;
use crate::account::tax::Lot;
use crate::finding::Error;
use crate::input::identity::{Currency, Identity};

/// How the CSV of a list of orders starts the type of a line that must not be matched again.
pub const KEPT_APART: &str = "left alone";

pub enum Line {
    Security(Box<Security>),
    /// A part of the security above it.
    Lot(Lot),
    Cash(Money),
    Total(Money),
    Skipped(Skip),
}

#[derive(Default)]
pub struct Security {
    pub identity: Identity,
    /// What else the file calls it, which may be nothing.
    pub description: String,
    /// As the file gives it, if it does.
    pub security_type: String,
    /// In shares, or in money if the data holds returns. Negative if it is short.
    pub size: Option<f64>,
    /// The broker's.
    pub price: Option<f64>,
    pub value: Option<Money>,
    /// It repeats a part of the position above it.
    pub is_lot: bool,
    /// Why it cannot be counted, should it be one of the market's stocks.
    pub flaw: Option<Error>,
    /// What the line itself says of their purchase.
    pub purchase: Lot,
    /// The lines under it that give its lots.
    pub lots: Vec<Lot>,
    /// That of its costs, if the file says.
    pub cost_currency: Option<Currency>,
    pub source: Source,
    /// The place of its file among the account's.
    pub file: usize,
}

/// The kind of table that a security is from.
#[derive(Default)]
pub enum Source {
    #[default]
    Positions,
    /// Each line is one purchase, so a table of positions may have the same shares.
    Lots,
    /// All that happened to it, in order.
    History(Vec<Event>),
}

#[derive(Clone, Copy)]
pub struct Money {
    pub amount: f64,
    pub currency: Option<Currency>,
}

/// Why a line is no part of the account.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Skip {
    NoQuantity,
    Residue,
    Lot,
    InHistory,
    RepeatedCash,
    Total,
    OtherPart,
    Text,
}

impl Skip {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::NoQuantity => "Nothing is held",
            Self::Residue => "Too small to be a holding",
            Self::Lot => "A lot of another line",
            Self::InHistory => "A history, which gives lots and sales",
            Self::RepeatedCash => "Cash that another line gives",
            Self::Total => "A total",
            Self::OtherPart => "Not in a table of positions",
            Self::Text => "A title or a note",
        }
    }
}

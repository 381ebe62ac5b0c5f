//! Kinds of asset, and the signs of each.

use crate::sheet::vendors::securities::{CALL_OR_PUT, MONTHS};
use crate::sheet::vendors::{Words, brokers};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum AssetKind {
    #[default]
    Unstated,
    Stock,
    Fund,
    Cash,
    Option,
    Future,
    Warrant,
    Cfd,
    Bond,
    Crypto,
}

/// Each kind with parts of its names, and with its codes. The first that fits wins, so an "Equity
/// option" is an option.
const NAMES: [(AssetKind, Words, Words); 9] = [
    (AssetKind::Warrant, Words("warrant optionsschein zertifikat"), Words("war wnt right rights")),
    (AssetKind::Option, Words("option opción opzion"), Words("opt optn fop call put")),
    (AssetKind::Future, Words("future"), Words("fut")),
    (AssetKind::Cfd, Words("cfd"), Words("")),
    (AssetKind::Cash, brokers::CASH_PARTS, Words("forex currency")),
    (AssetKind::Bond, Words("bond fixedincome anleihe obligation"), Words("bill bnd")),
    (AssetKind::Crypto, Words("crypto krypto"), Words("")),
    (AssetKind::Fund, Words("etf fund fonds"), Words("")),
    (AssetKind::Stock, Words("equit stock share aktie"), Words("stk")),
];

impl AssetKind {
    /// The kind that a cell in a column of types names.
    pub(super) fn of_type(cell: &str) -> Option<Self> {
        let fits =
            |(_, parts, codes): &&(Self, Words, Words)| parts.are_in(cell) || codes.has(cell);
        NAMES.iter().find(fits).map(|(kind, ..)| *kind)
    }

    /// The kind that a description shows by its terms, as in "ALFA 21JUN24 45 C" or "ALFA 4.5% 2030".
    /// A word alone shows nothing: Option Care Health and Future plc are companies.
    pub(super) fn of_description(text: &str) -> Option<Self> {
        let words: Vec<String> = text.split_whitespace().map(str::to_lowercase).collect();
        let has_digits = |word: &&String| word.contains(|c: char| c.is_ascii_digit());
        let has_figures = words.iter().any(|word| has_digits(&word));
        let is_a_day = |word: &String| {
            let letters = word.trim_matches(|c: char| !c.is_alphabetic());
            word.matches('/').count() == 2 || (has_figures && MONTHS.lists(letters))
        };
        let is_a_year = |word: &String| matches!(word.parse(), Ok(2000..2100));
        let has_day = words.iter().any(is_a_day);
        let ends_with_side = words.last().is_some_and(|word| word == "c" || word == "p");
        let names_side = words.iter().any(|word| CALL_OR_PUT.has(word));
        if (names_side && has_figures) || (ends_with_side && has_day) {
            Some(Self::Option)
        } else if text.contains('%') && (has_day || words.iter().any(is_a_year)) {
            Some(Self::Bond)
        } else {
            None
        }
    }

    /// Whether a series of prices under its ticker could be its own. A fund's could.
    pub fn may_be_priced(self) -> bool {
        self.noun().is_none()
    }

    /// What to call it, if it is no stock.
    pub fn noun(self) -> Option<&'static str> {
        match self {
            Self::Unstated | Self::Stock | Self::Fund => None,
            Self::Cash => Some("cash"),
            Self::Option => Some("option"),
            Self::Future => Some("future"),
            Self::Warrant => Some("warrant"),
            Self::Cfd => Some("CFD"),
            Self::Bond => Some("bond"),
            Self::Crypto => Some("crypto"),
        }
    }
}

//! The columns of a list that say what each line is, beside its ticker.

use super::listing::exchange_named;
use super::{AssetKind, Identity, currency};
use crate::input::Decimal;
use crate::input::cells::Sheet;
use crate::input::names::folded;
use crate::input::numbers::{self, Number, is_missing};
use crate::input::vendors::{Words, securities};

#[derive(Clone, Default)]
pub struct IdentityColumns {
    /// A broker may head both the kind of asset and the kind of account "Type".
    pub types: Vec<usize>,
    pub currency: Option<usize>,
    exchange: Option<usize>,
    description: Option<usize>,
    option_terms: Vec<usize>,
    expiry: Option<usize>,
    multiplier: Option<usize>,
}

impl IdentityColumns {
    pub fn of(headings: &[(usize, &str)]) -> Self {
        let find = |words: Words| words.find(headings.iter().copied());
        let all = |words: Words| {
            headings.iter().filter(|(_, heading)| words.has(heading)).map(|found| found.0).collect()
        };
        Self {
            types: all(securities::SECURITY_TYPE),
            currency: find(securities::CURRENCY),
            exchange: find(securities::EXCHANGE),
            description: find(securities::DESCRIPTION).or(find(securities::NAME)),
            option_terms: all(securities::OPTION_TERMS),
            expiry: find(securities::EXPIRY),
            multiplier: find(securities::MULTIPLIER),
        }
    }

    /// All but the ticker, which `Identity::named` adds.
    pub fn read(&self, sheet: &Sheet, row: usize) -> Identity {
        let cell = |column: Option<usize>| column.map_or("", |column| sheet.cell(row, column));
        let description = cell(self.description);
        let first_word = description.split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
        Identity {
            ticker: String::new(),
            exchange: self.exchange.and_then(|column| exchange_named(sheet.cell(row, column))),
            currency: currency::of_code(cell(self.currency)),
            kind: self.kind(sheet, row, description),
            isin: sheet.filled(row).map(|(_, cell)| cell).find(is_an_isin).map(String::from),
            company: (!first_word.is_empty() && !is_missing(description))
                .then(|| folded(first_word)),
        }
    }

    /// A column of types decides, unless it only says "Equity" of a line with an option's terms.
    fn kind(&self, sheet: &Sheet, row: usize, description: &str) -> AssetKind {
        let number = |column| numbers::read(sheet.written(row, column), Decimal::Point);
        let is_filled = |column| ![Number::Missing, Number::Plain(0.0)].contains(&number(column));
        let is_multiple = |column| matches!(number(column), Number::Plain(times) if times > 1.0);
        let stated: Vec<AssetKind> = self
            .types
            .iter()
            .filter_map(|&column| AssetKind::of_type(sheet.cell(row, column)))
            .collect();

        if let Some(&other) = stated.iter().find(|kind| !kind.may_be_priced()) {
            other
        } else if self.option_terms.iter().copied().any(is_filled) {
            AssetKind::Option
        } else if let Some(&priced) = stated.first() {
            priced
        } else if let Some(described) = AssetKind::of_description(description) {
            described
        } else if self.expiry.is_some_and(is_filled) || self.multiplier.is_some_and(is_multiple) {
            AssetKind::Future
        } else {
            AssetKind::Unstated
        }
    }
}

/// A country, nine letters or digits, and a check digit.
fn is_an_isin(cell: &&str) -> bool {
    let bytes = cell.as_bytes();
    bytes.len() == 12
        && bytes[..2].iter().all(u8::is_ascii_uppercase)
        && bytes.iter().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
        && bytes[11].is_ascii_digit()
}

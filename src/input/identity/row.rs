//! What the columns of a list say of each line, beside its ticker.

use super::listing::exchange_named;
use super::{AssetKind, Identity, currency};
use crate::sheet::names::folded;
use crate::sheet::numbers::{self, Number, is_missing};
use crate::sheet::vendors::securities;
use crate::sheet::{Columns, Decimal, Header, Role, Sheet};

impl Identity {
    /// Gives those columns their roles.
    pub fn find_columns(header: &Header, columns: &mut Columns) {
        // A broker may head both the kind of asset and the kind of account "Type".
        let mut types = header.ranked(Role::Type, securities::SECURITY_TYPE);
        types.sort_unstable();
        columns.add(Role::Type, types);
        columns.add(Role::Strike, header.ranked(Role::Strike, securities::OPTION_TERMS));
        let name = |words| header.find(Role::Name, words);
        columns.add(Role::Name, name(securities::DESCRIPTION).or(name(securities::NAME)));
        columns.find(
            header,
            &[
                (Role::Currency, securities::CURRENCY),
                (Role::Exchange, securities::EXCHANGE),
                (Role::Expiry, securities::EXPIRY),
                (Role::Multiplier, securities::MULTIPLIER),
            ],
        );
    }

    /// All but the ticker, which `named` adds.
    pub fn of_row(sheet: &Sheet, row: usize, columns: &Columns) -> Self {
        let cell = |role| columns.cell(sheet, row, role);
        let description = cell(Role::Name);
        let first_word = description.split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
        Self {
            ticker: String::new(),
            exchange: columns
                .get(Role::Exchange)
                .and_then(|column| exchange_named(sheet.cell(row, column))),
            currency: currency::of_code(cell(Role::Currency)),
            kind: kind_on(sheet, row, columns),
            isin: sheet.filled(row).map(|(_, cell)| cell).find(is_an_isin).map(String::from),
            company: (!first_word.is_empty() && !is_missing(description))
                .then(|| folded(first_word)),
        }
    }
}

/// A column of types decides, unless it only says "Equity" of a line with an option's terms.
fn kind_on(sheet: &Sheet, row: usize, columns: &Columns) -> AssetKind {
    let cells = |role| columns.all(role).map(move |column| sheet.cell(row, column));
    let numbers = |role| cells(role).map(|cell| numbers::read(cell, Decimal::Point));
    let is_filled = |number: Number| ![Number::Missing, Number::Plain(0.0)].contains(&number);
    let is_multiple = |number: Number| matches!(number, Number::Plain(times) if times > 1.0);
    let stated: Vec<AssetKind> = cells(Role::Type).filter_map(AssetKind::of_type).collect();

    if let Some(&other) = stated.iter().find(|kind| !kind.may_be_priced()) {
        other
    } else if numbers(Role::Strike).any(is_filled) {
        AssetKind::Option
    } else if let Some(&priced) = stated.first() {
        priced
    } else if let Some(described) = AssetKind::of_description(columns.cell(sheet, row, Role::Name))
    {
        described
    } else if numbers(Role::Expiry).any(is_filled) || numbers(Role::Multiplier).any(is_multiple) {
        AssetKind::Future
    } else {
        AssetKind::Unstated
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

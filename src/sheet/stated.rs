//! What the settings say of one file or sheet, in place of a guess.

use super::dates::DateOrder;
use super::numbers::Decimal;
use super::role::Role;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Stated {
    /// It is not even opened.
    pub is_ignored: bool,
    pub encoding: Option<String>,
    pub separator: Option<char>,
    pub date_order: Option<DateOrder>,
    pub decimal: Option<Decimal>,
    /// By heading, or by a key such as `column 3`.
    pub columns: BTreeMap<String, Role>,
}

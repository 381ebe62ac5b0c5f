//! How one sheet is written, decided once and before anything is read from it.
//!
//! The last pass, which gives each column its role, is that of the kind of table: see `Columns`.

mod body;
mod date_order;
mod decimal;
mod decision;
mod header_row;
mod stated_roles;

pub use decision::{Basis, Decision};
pub use stated_roles::by_place;

use super::cells::Cells;
use super::dates::DateOrder;
use super::numbers::Decimal;
use super::role::Role;
use super::stated::Stated;
use stated_roles::StatedRoles;
use std::collections::BTreeMap;
use std::ops::Range;

pub struct Dialect {
    /// The row of headings.
    pub header: Option<usize>,
    /// The rows under it, without units, totals and footnotes.
    pub body: Range<usize>,
    pub decimal: Decision<Decimal>,
    pub date_order: Decision<DateOrder>,
    roles: StatedRoles,
    /// The same for all sheets with the same headings, and empty if there are none.
    pub signature: String,
}

impl Dialect {
    pub(super) fn of(cells: &mut Cells, stated: &Stated) -> Self {
        let mut roles = StatedRoles::of(&stated.columns);
        let header = roles.header_row(cells).or_else(|| header_row::find(cells));
        let signature = header_row::signature(cells, header);
        roles.place(cells, header);
        let decimal = stated.decimal.map_or_else(|| decimal::decide(cells), Decision::stated);
        let body = body::find(cells, header, decimal.value);
        let date_order =
            stated.date_order.map_or_else(|| date_order::decide(cells, &decimal), Decision::stated);
        Self { header, body, decimal, date_order, roles, signature }
    }

    pub fn stated_role(&self, column: usize, heading: &str) -> Option<Role> {
        self.roles.of_column(column, heading)
    }

    /// The same, in a sheet that is one table.
    pub fn stated_role_at(&self, column: usize) -> Option<Role> {
        *self.roles.by_column.get(column)?
    }

    pub fn has_stated_roles(&self) -> bool {
        !self.roles.is_empty()
    }

    /// The headings that the settings name, and the sheet lacks.
    pub fn absent_headings(&self) -> &[String] {
        &self.roles.absent
    }

    /// Whether it has dates or numbers that it cannot settle by itself.
    pub fn is_open(&self) -> bool {
        self.decimal.basis == Basis::Open || self.date_order.basis == Basis::Open
    }

    /// Cells that were read for a kind of table which the sheet is not are no cause to ask.
    pub fn forget_doubts(&self) {
        self.decimal.forget_doubt();
        self.date_order.forget_doubt();
    }

    pub(super) fn date_as_trades(&mut self, cells: &Cells) {
        if self.date_order.basis == Basis::Open {
            self.date_order.settle(date_order::of_trades(cells), Basis::Inferred);
        }
    }

    /// Settles what is still open by what the settings say of other files.
    pub fn fall_back_on(&mut self, stated: &Stated) {
        self.decimal.settle(stated.decimal, Basis::Stated);
        self.date_order.settle(stated.date_order, Basis::Stated);
    }
}

/// How the sheets under each header are written. A short file settles its doubts by longer ones like it.
#[derive(Default)]
pub struct Habits {
    decimals: Votes<Decimal>,
    date_orders: Votes<DateOrder>,
}

/// By signature. It holds `None` where sheets disagree.
type Votes<T> = BTreeMap<String, Option<T>>;

impl Habits {
    pub fn learn(&mut self, dialect: &Dialect) {
        vote(&mut self.decimals, &dialect.signature, &dialect.decimal);
        vote(&mut self.date_orders, &dialect.signature, &dialect.date_order);
    }

    pub fn lend(&self, dialect: &mut Dialect) {
        let (decimal, order) =
            (self.decimals.get(&dialect.signature), self.date_orders.get(&dialect.signature));
        dialect.decimal.settle(decimal.copied().flatten(), Basis::Borrowed);
        dialect.date_order.settle(order.copied().flatten(), Basis::Borrowed);
    }
}

fn vote<T: Copy + PartialEq>(votes: &mut Votes<T>, signature: &str, decision: &Decision<T>) {
    if decision.is_settled() && !signature.is_empty() {
        let agreed = votes.entry(signature.into()).or_insert(Some(decision.value));
        *agreed = agreed.filter(|&value| value == decision.value);
    }
}

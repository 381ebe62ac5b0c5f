//! One row of a history as an event.

use super::action::{Action, Kind};
use super::{Deed, Event};
use crate::account::tax::Sale;
use crate::broker::cells::{Cells, amount, statement_role};
use crate::broker::purchase;
use crate::broker::table::Table;
use crate::finding::{Error, Result};
use crate::input::identity::{Currency, Identity, currency};
use crate::sheet::Role;
use crate::sheet::numbers::is_missing;
use crate::sheet::vendors::{Words, brokers, lots, securities};
use crate::text::quoted;

/// `None` if the row moves no shares. `account` is the currency that prices have been converted to.
pub fn event(table: &Table, row: usize, account: Option<Currency>) -> Result<Option<Event>> {
    Row { table, cells: table.cells(row) }.event(account)
}

struct Row<'a> {
    table: &'a Table<'a>,
    cells: Cells<'a>,
}

impl Row<'_> {
    fn event(&self, account: Option<Currency>) -> Result<Option<Event>> {
        let (cells, Cells { sheet, row, columns }) = (self.cells, self.cells);
        let is_data = statement_role(sheet, row).is_none_or(|role| role == "Data");
        let is_total = [sheet.cell(row, 0), cells.text(Role::Date)]
            .iter()
            .any(|cell| brokers::TOTAL.has(cell));
        let is_repeat = lots::REPEATED_TRADE.has(cells.text(Role::Detail));
        let is_unfilled = lots::UNFILLED.has(cells.text(Role::Status));
        if !is_data || is_total || is_repeat || is_unfilled {
            return Ok(None);
        }
        let Some(quantity) = self.quantity()? else { return Ok(None) };
        let mut identity = Identity::of_row(sheet, row, columns).named(self.name());
        let beside_the_price = cells.text_at(columns.get(Role::Price).map(|column| column + 1));
        identity.currency = identity.currency.or(currency::of_code(beside_the_price));
        let is_of_lots = columns.has(Role::Sold);
        let is_open_lot = is_of_lots && is_missing(cells.text(Role::Date));
        let day = cells.day(Role::Date).or(is_open_lot.then_some(0));
        let day = day.ok_or_else(|| self.unreadable(Role::Date, "a date"))?;

        let paid_in = self
            .amount_currency()
            .filter(|&own| Some(own) == account && identity.currency != account);
        let deed = match is_of_lots {
            true => self.lot(quantity.abs(), (!is_open_lot).then_some(day)),
            false => self.transaction(quantity, paid_in.is_some()),
        };
        let action: String = self.action().chars().take(40).collect();
        let place = format!("{} in row {} of {}", quoted(&action), row + 1, sheet.name);
        Ok(deed.map(|(shares, deed)| Event {
            currency: paid_in.or(identity.currency),
            identity,
            day,
            shares,
            deed,
            is_recorded: self.table.header.unstated(lots::DAYS_ADDED).is_some(),
            place,
        }))
    }

    /// `by_amount` takes the price from the amount, which is in the account's currency.
    fn transaction(&self, quantity: f64, by_amount: bool) -> Option<(f64, Deed)> {
        let cells = self.cells;
        let (action, amount) =
            (Action::of(self.action()), cells.number(Role::Amount).unwrap_or(0.0));
        let fees = cells.columns.all(Role::Fee).filter_map(|column| cells.number_at(Some(column)));
        let fee = fees.map(f64::abs).sum();
        let trade = match cells.number(Role::Price).filter(|&price| price > 0.0 && !by_amount) {
            Some(price) => Deed::Trade { price, fee },
            None if amount != 0.0 => Deed::Trade { price: (amount / quantity).abs(), fee: 0.0 },
            None => Deed::Other,
        };
        let outward_if = |is_outward: bool| if is_outward { -quantity.abs() } else { quantity };
        Some(match action.kind() {
            _ if action.is_blank() => (quantity, trade),
            Kind::Buy if quantity > 0.0 => (quantity, trade),
            Kind::Sell => (-quantity.abs(), trade),
            Kind::Split => (
                outward_if(action.has(Words("close"))),
                Deed::Split { is_reverse: action.has(Words("reverse spr")) },
            ),
            // Its quantity is that of the holding which earned it.
            Kind::Income if amount > 0.0 || action.has(Words("tax withholding")) => return None,
            Kind::Income if amount < 0.0 && quantity > 0.0 => (quantity, trade),
            _ => (
                outward_if(
                    action.has(lots::OUTWARD)
                        || action.has(Words("cancel")) && action.has(lots::BUY),
                ),
                Deed::Other,
            ),
        })
    }

    fn lot(&self, quantity: f64, sold: Option<i32>) -> Option<(f64, Deed)> {
        let (cells, table) = (self.cells, self.table);
        let mut lot = purchase::lot(cells, quantity);
        let days_added = cells.number_at(table.header.unstated(lots::DAYS_ADDED));
        lot.days_added = days_added.map_or(0, |days| days.clamp(0.0, 1e5) as i32);
        lot.is_replacement = cells.text_at(table.header.unstated(lots::REPLACEMENT)) == "yes";
        let Some(day) = sold else { return Some((quantity, Deed::Open(lot))) };

        let proceeds =
            cells.number(Role::Amount).map(|total| total / quantity).or(cells.number(Role::Price));
        lot.cost = lot.cost.filter(|_| proceeds.is_some());
        let mut sale = Sale { day, lot, proceeds: proceeds.unwrap_or(0.0), washed: 0.0 };
        let loss = sale.gain_per_share().filter(|&gain| gain < 0.0);
        if let Some((disallowed, loss)) =
            cells.number_at(table.header.unstated(lots::DISALLOWED)).zip(loss)
        {
            sale.washed = (disallowed / loss).abs().min(quantity);
        }
        Some((0.0, Deed::Closed(sale)))
    }

    /// One broker marks shares that are given up as `20S`.
    fn quantity(&self) -> Result<Option<f64>> {
        let cell = self.cells.text(Role::Quantity);
        let given_up = || Some(-amount(self.cells.sheet.number_in(cell.strip_suffix('S')?))?);
        // Cash is swept into a fund at a price of one, with no quantity.
        let is_a_trade = || {
            matches!(Action::of(self.action()).kind(), Kind::Buy | Kind::Sell)
                && self.cells.number(Role::Price).is_some_and(|price| price > 0.0 && price != 1.0)
        };
        match self.cells.number(Role::Quantity).or_else(given_up) {
            None if cell.contains(|c: char| c.is_ascii_digit()) || is_a_trade() => {
                Err(self.unreadable(Role::Quantity, "a quantity"))
            }
            quantity => Ok(quantity.filter(|&quantity| quantity != 0.0)),
        }
    }

    /// A code may follow a ticker in brackets, and a sentence may follow that.
    fn name(&self) -> &str {
        let named =
            self.cells.texts(Role::Identifier).find(|cell| !is_missing(cell) || *cell == "NA");
        let name = self.table.ticker.as_deref().or(named).unwrap_or("");
        name.strip_prefix('\'').unwrap_or(name).split('(').next().unwrap_or(name).trim()
    }

    /// A section of a statement may have no column of actions. Its trades have a price.
    fn action(&self) -> &str {
        let cells = self.cells;
        if cells.columns.has(Role::Action) || cells.columns.has(Role::Price) {
            return cells.texts(Role::Action).find(|cell| !cell.is_empty()).unwrap_or("");
        }
        let description = cells.text_at(self.table.header.unstated(securities::DESCRIPTION));
        let sentence = description.split_once(')').map_or(description, |(_, after)| after.trim());
        if sentence.is_empty() { cells.text_at(Some(0)) } else { sentence }
    }

    fn amount_currency(&self) -> Option<Currency> {
        let stated = self.cells.text_at(self.table.header.unstated(lots::AMOUNT_CURRENCY));
        self.cells.columns.get(Role::Amount)?;
        currency::of_code(stated).or(self.table.currency_of(Role::Amount))
    }

    fn unreadable(&self, role: Role, what: &str) -> Error {
        let Cells { sheet, row, columns } = self.cells;
        let cause = format!("{} is not {what}. Correct it.", quoted(self.cells.text(role)));
        sheet.error(
            row,
            columns.get(role).unwrap_or(0),
            &self.name().chars().take(30).collect::<String>(),
            cause,
        )
    }
}

//! The columns of a history, and one row as an event.

use super::action::{Action, Kind};
use super::{Deed, Event, layout};
use crate::account::tax::Sale;
use crate::finding::{Error, Result};
use crate::input::cells::Sheet;
use crate::input::identity::{Currency, currency};
use crate::input::numbers::is_missing;
use crate::input::tables::positions::columns::{Columns, ranked, statement_role};
use crate::input::tables::positions::notation::Notation;
use crate::input::vendors::{Words, brokers, lots, securities};
use crate::text::quoted;

pub struct HistoryColumns {
    /// Those that any table of securities has.
    pub common: Columns,
    header: usize,
    /// Of the trade, or of a lot's sale.
    date: usize,
    is_of_lots: bool,
    days_added: Option<usize>,
    action: Option<usize>,
    status: Option<usize>,
    price: Option<usize>,
    amount: Option<usize>,
    fees: Vec<usize>,
}

impl HistoryColumns {
    /// `is_headed_so` says that the headings are not those of positions. Otherwise a column of actions must show it.
    pub fn of(sheet: &Sheet, header: usize, common: &Columns, is_headed_so: bool) -> Option<Self> {
        common.quantity?;
        let headings: Vec<(usize, &str)> = sheet.filled(header).take(200).collect();
        let find = |words: Words| ranked(&headings, words).first().copied();
        // One broker wraps this heading in markup.
        let in_markup = headings
            .iter()
            .find(|(_, heading)| heading.contains(">Date sold"))
            .map(|found| found.0);
        let sold = find(lots::SOLD)
            .or(in_markup)
            .filter(|_| common.purchase.bought.is_some() || is_headed_so);
        let date = sold.or(find(lots::TRADE_DATE))?;

        let action = layout::actions(sheet, header, &headings, common);
        let is_history = is_headed_so
            || sold.or(action).is_some()
            || layout::has_signed_trades(sheet, header, date, common);
        let (price, amount) = match sold {
            Some(_) => (find(lots::UNIT_PROCEEDS), find(lots::PROCEEDS)),
            None => (find(lots::TRADE_PRICE), find(lots::TRADE_AMOUNT)),
        };
        let fees = headings
            .iter()
            .filter(|(_, heading)| lots::FEE_PARTS.are_in(heading))
            .map(|found| found.0)
            .collect();
        is_history.then(|| Self {
            common: common.clone(),
            header,
            date,
            is_of_lots: sold.is_some(),
            days_added: find(lots::DAYS_ADDED),
            action,
            status: find(lots::STATUS),
            price,
            amount,
            fees,
        })
    }

    /// `None` if the row moves no shares. `account` is the currency that prices have been converted to.
    pub fn read(
        &self,
        sheet: &Sheet,
        row: usize,
        notation: Notation,
        account: Option<Currency>,
    ) -> Result<Option<Event>> {
        Row { columns: self, sheet, row, notation }.event(account)
    }
}

struct Row<'a> {
    columns: &'a HistoryColumns,
    sheet: &'a Sheet,
    row: usize,
    notation: Notation,
}

impl Row<'_> {
    fn event(&self, account: Option<Currency>) -> Result<Option<Event>> {
        let columns = self.columns;
        let is_data = statement_role(self.sheet, self.row).is_none_or(|role| role == "Data");
        let is_total =
            [0, columns.date].iter().any(|&column| brokers::TOTAL.has(self.cell(Some(column))));
        let is_repeat = lots::REPEATED_TRADE.has(self.cell(columns.common.detail));
        let is_unfilled = lots::UNFILLED.has(self.cell(columns.status));
        if !is_data || is_total || is_repeat || is_unfilled {
            return Ok(None);
        }
        let Some(quantity) = self.quantity()? else { return Ok(None) };
        let mut identity = columns.common.identity.read(self.sheet, self.row).named(self.name());
        identity.currency = identity.currency.or(self.currency_beside(columns.price));
        let day = self.notation.day(self.sheet, self.row, Some(columns.date));
        let is_open_lot = columns.is_of_lots && is_missing(self.cell(Some(columns.date)));
        let day = day
            .or(is_open_lot.then_some(0))
            .ok_or_else(|| self.unreadable(columns.date, "a date"))?;

        let paid_in = self
            .amount_currency()
            .filter(|&own| Some(own) == account && identity.currency != account);
        let deed = match columns.is_of_lots {
            true => self.lot(quantity.abs(), (!is_open_lot).then_some(day)),
            false => self.transaction(quantity, paid_in.is_some()),
        };
        let action: String = self.action().chars().take(40).collect();
        let place = format!("{} in row {} of {}", quoted(&action), self.row + 1, self.sheet.name);
        Ok(deed.map(|(shares, deed)| Event {
            currency: paid_in.or(identity.currency),
            identity,
            day,
            shares,
            deed,
            is_recorded: columns.days_added.is_some(),
            place,
        }))
    }

    /// `by_amount` takes the price from the amount, which is in the account's currency.
    fn transaction(&self, quantity: f64, by_amount: bool) -> Option<(f64, Deed)> {
        let (action, amount) =
            (Action::of(self.action()), self.number(self.columns.amount).unwrap_or(0.0));
        let fee = self
            .columns
            .fees
            .iter()
            .filter_map(|&column| self.number(Some(column)))
            .map(f64::abs)
            .sum();
        let trade = match self.number(self.columns.price).filter(|&price| price > 0.0 && !by_amount)
        {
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
        let under = |words: Words| words.find(self.sheet.filled(self.columns.header));
        let mut lot =
            self.columns.common.purchase.read(self.sheet, self.row, &self.notation, quantity);
        lot.days_added =
            self.number(self.columns.days_added).map_or(0, |days| days.clamp(0.0, 1e5) as i32);
        lot.is_replacement = self.cell(under(lots::REPLACEMENT)) == "yes";
        let Some(day) = sold else { return Some((quantity, Deed::Open(lot))) };

        let proceeds = self
            .number(self.columns.amount)
            .map(|total| total / quantity)
            .or(self.number(self.columns.price));
        lot.cost = lot.cost.filter(|_| proceeds.is_some());
        let mut sale = Sale { day, lot, proceeds: proceeds.unwrap_or(0.0), washed: 0.0 };
        if let Some((disallowed, gain)) = self
            .number(under(lots::DISALLOWED))
            .zip(sale.gain_per_share().filter(|&gain| gain < 0.0))
        {
            sale.washed = (disallowed / gain).abs().min(quantity);
        }
        Some((0.0, Deed::Closed(sale)))
    }

    /// One broker marks shares that are given up as `20S`.
    fn quantity(&self) -> Result<Option<f64>> {
        let Some(column) = self.columns.common.quantity else { return Ok(None) };
        let cell = self.cell(Some(column));
        let given_up = || Some(-self.notation.parse(cell.strip_suffix('S')?)?);
        match self.number(Some(column)).or_else(given_up) {
            None if cell.contains(|c: char| c.is_ascii_digit()) => {
                Err(self.unreadable(column, "a quantity"))
            }
            quantity => Ok(quantity.filter(|&quantity| quantity != 0.0)),
        }
    }

    /// A code may follow a ticker in brackets, and a sentence may follow that.
    fn name(&self) -> &str {
        let common = &self.columns.common;
        let named = common
            .names
            .iter()
            .map(|&column| self.cell(Some(column)))
            .find(|cell| !is_missing(cell) || *cell == "NA");
        let name = common.ticker.as_deref().or(named).unwrap_or("");
        name.strip_prefix('\'').unwrap_or(name).split('(').next().unwrap_or(name).trim()
    }

    /// A section of a statement may have no column of actions. Its trades have a price.
    fn action(&self) -> &str {
        let columns = self.columns;
        if columns.action.is_some() || columns.price.is_some() {
            return self.cell(columns.action);
        }
        let description =
            self.cell(securities::DESCRIPTION.find(self.sheet.filled(columns.header)));
        let sentence = description.split_once(')').map_or(description, |(_, after)| after.trim());
        if sentence.is_empty() { self.cell(Some(0)) } else { sentence }
    }

    fn amount_currency(&self) -> Option<Currency> {
        let stated = self.cell(lots::AMOUNT_CURRENCY.find(self.sheet.filled(self.columns.header)));
        currency::of_code(stated).or(currency::named_in(
            self.sheet.cell(self.columns.header, self.columns.amount?),
            None,
        ))
    }

    fn currency_beside(&self, column: Option<usize>) -> Option<Currency> {
        currency::of_code(self.cell(Some(column? + 1)))
    }

    fn cell(&self, column: Option<usize>) -> &str {
        column.map_or("", |column| self.sheet.cell(self.row, column))
    }

    fn number(&self, column: Option<usize>) -> Option<f64> {
        self.notation.number(self.sheet, self.row, column)
    }

    fn unreadable(&self, column: usize, what: &str) -> Error {
        let cause = format!("{} is not {what}. Correct it.", quoted(self.cell(Some(column))));
        self.sheet.error(self.row, column, &self.name().chars().take(30).collect::<String>(), cause)
    }
}

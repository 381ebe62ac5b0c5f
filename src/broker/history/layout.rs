//! What shows that a dated table lists trades. Read as positions, its sales would count as shares that are held.

use super::action::{Action, Kind};
use crate::broker::cells::date_in;
use crate::broker::table::Table;
use crate::sheet::dates::is_date;
use crate::sheet::vendors::{brokers, lots};
use crate::sheet::{Heading, Role};

/// The same table with a history's roles, if it is one. `is_headed_so` says that the headings are not those of
/// positions. Otherwise its cells must show it.
pub fn table<'a>(table: &Table<'a>, is_headed_so: bool) -> Option<Table<'a>> {
    let Table { header, columns, .. } = table;
    columns.get(Role::Quantity)?;
    // One broker wraps this heading in markup.
    let in_markup = header.headings.iter().find(|heading| heading.text.contains(">Date sold"));
    let sold = header.find(Role::Sold, lots::SOLD).or(in_markup.map(|found| found.column));
    let sold = sold.filter(|_| columns.has(Role::Bought) || is_headed_so);
    let actions = actions(table);
    let date = sold
        .or(header.find(Role::Date, lots::TRADE_DATE))
        .or_else(|| date_by_cells(table, &actions))?;
    if !is_headed_so && sold.is_none() && actions.is_empty() && !has_signed_trades(table, date) {
        return None;
    }

    let mut history = table.clone();
    let columns = &mut history.columns;
    let [price, amount] = if sold.is_some() {
        [lots::UNIT_PROCEEDS, lots::PROCEEDS]
    } else {
        [lots::TRADE_PRICE, lots::TRADE_AMOUNT]
    };
    for role in [Role::Value, Role::Side]
        .into_iter()
        .chain([Role::Bought, Role::Cost, Role::TotalCost].into_iter().filter(|_| sold.is_none()))
    {
        columns.set(role, None);
    }
    columns.set(Role::Price, header.find(Role::Price, price));
    columns.find(header, &[(Role::Amount, amount), (Role::Status, lots::STATUS)]);
    columns.add(Role::Sold, sold);
    columns.add(Role::Date, [date]);
    columns.add(Role::Action, actions);
    let fees =
        header.headings.iter().filter(|heading| heading.mentions(Role::Fee, lots::FEE_PARTS));
    columns.add(Role::Fee, fees.map(|heading| heading.column));
    Some(history)
}

/// Beside actions, the first column of dates is that of the trades. In a list of purchases alone, it dates the lots.
fn date_by_cells(table: &Table, actions: &[usize]) -> Option<usize> {
    let has_sales =
        table.sample(*actions.first()?).any(|cell| Action::of(cell).kind() == Kind::Sell);
    let is_free = |column: usize| {
        table.columns.role_of(column).is_none_or(|role| role == Role::Bought && has_sales)
    };
    let holds_dates =
        |column| table.sample(column).next().is_some_and(|cell| is_date(date_in(cell)));
    let mut columns = table.header.headings.iter().map(|heading| heading.column);
    columns
        .find(|&column| is_free(column) && holds_dates(column))
        .filter(|_| has_sales || !table.columns.has(Role::Bought))
}

/// The column that says what each row does, by its heading or else because most of its cells say so. Any other with
/// such a heading follows it, and speaks where it is blank.
fn actions(table: &Table) -> Vec<usize> {
    let is_trade = |cell: &str| matches!(Action::of(cell).kind(), Kind::Buy | Kind::Sell);
    let has_trades = |&column: &usize| table.sample(column).any(is_trade);
    let is_named_so = |&column: &usize| {
        table.header.heading(column).is_exactly(Role::Action, brokers::TRANSACTION)
    };
    let is_mostly_trades = |&&Heading { column, text, role }: &&Heading| {
        let is_a_name = table.columns.all(Role::Identifier).any(|name| name == column);
        let trades = table.sample(column).filter(|cell| cell.len() > 1 && is_trade(cell)).count();
        role.is_none()
            && !is_a_name
            && !lots::OPINION_PARTS.are_in(text)
            && 2 * trades > table.sample(column).count()
    };
    let headed_so = table.header.ranked(Role::Action, lots::ACTION);
    let main =
        table.header.stated(Role::Action).or_else(|| headed_so.iter().copied().find(has_trades));
    let main = main.or_else(|| headed_so.iter().copied().find(is_named_so));
    let main = main
        .or_else(|| table.header.headings.iter().find(is_mostly_trades).map(|found| found.column));
    let names_income =
        |&column: &usize| table.sample(column).any(|cell| Action::of(cell).kind() != Kind::Other);
    main.map_or(vec![], |main| {
        [main].into_iter().chain(headed_so.into_iter().filter(names_income)).collect()
    })
}

/// With no such column, a stock has a positive quantity on one date and a negative one on another.
fn has_signed_trades(table: &Table, date: usize) -> bool {
    let is_sale = |&row: &usize| table.cells(row).text(Role::Quantity).starts_with(['-', '(']);
    let was_bought = |sale: usize| {
        let agrees =
            |row, column| table.cells(row).text_at(column) == table.cells(sale).text_at(column);
        let name = table.columns.get(Role::Identifier);
        table
            .first_rows()
            .any(|row| !is_sale(&row) && agrees(row, name) && !agrees(row, Some(date)))
    };
    table.has_names() && table.first_rows().filter(is_sale).any(was_bought)
}

//! One table of securities in a broker's file, with the role of each of its columns.

use super::cells::Cells;
use crate::input::Directory;
use crate::input::identity::{Currency, Identity, currency};
use crate::sheet::vendors::headings::TICKER;
use crate::sheet::vendors::{Words, brokers, lots, securities};
use crate::sheet::{Columns, Header, Role};

/// How many rows are looked at, to tell what a column holds.
const SAMPLE_ROWS: usize = 200;

#[derive(Clone)]
pub struct Table<'a> {
    pub header: Header<'a>,
    /// Every column that can name a security has the role `Identifier`, the best first.
    pub columns: Columns,
    /// The one stock of a table that has no column of names.
    pub ticker: Option<String>,
}

impl<'a> Table<'a> {
    /// By its headings.
    pub fn under(header: Header<'a>) -> Self {
        let [quantity, value] = header.quantity_and_value();
        let mut columns =
            Columns::under(&header).with(Role::Quantity, quantity).with(Role::Value, value);
        Identity::find_columns(&header, &mut columns);
        columns.find(
            &header,
            &[
                (Role::Side, brokers::SIDE),
                (Role::Detail, brokers::DETAIL),
                (Role::Bought, lots::BOUGHT),
                (Role::Cost, lots::UNIT_COST),
                (Role::Price, brokers::LAST_PRICE),
            ],
        );
        let mut total_costs = header.ranked(Role::TotalCost, lots::TOTAL_COST).into_iter();
        let total_cost = total_costs.find(|&column| Some(column) != columns.get(Role::Cost));
        columns.add(Role::TotalCost, total_cost);
        columns.add(Role::Identifier, header.ranked(Role::Ticker, *TICKER));
        columns.add(Role::Identifier, header.stated(Role::Identifier));
        columns.add(Role::Identifier, header.ranked(Role::Name, securities::DESCRIPTION));
        Self { header, columns, ticker: None }
    }

    pub fn cells(&self, row: usize) -> Cells<'_> {
        Cells { sheet: self.header.sheet, row, columns: &self.columns }
    }

    pub fn first_rows(&self) -> impl Iterator<Item = usize> + use<'a> {
        self.header.rows().take(SAMPLE_ROWS)
    }

    /// Their cells in one column.
    pub fn sample(&self, column: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        let sheet = self.header.sheet;
        self.first_rows().map(move |row| sheet.cell(row, column))
    }

    /// A heading may name the currency that a column's figures have been converted to.
    pub fn currency_of(&self, role: Role) -> Option<Currency> {
        currency::named_in(self.header.heading(self.columns.get(role)?).text, None)
    }

    pub fn has_names(&self) -> bool {
        self.columns.has(Role::Identifier)
    }

    /// Puts first the column that names the most of the market's stocks, unless the person has said which that is.
    /// Says whether it names any.
    pub fn prefer_known_names(&mut self, directory: &Directory) -> bool {
        let known = |column: usize| {
            self.sample(column).filter(|cell| directory.find_listed(cell).is_some()).count()
        };
        let names: Vec<usize> = self.columns.all(Role::Identifier).collect();
        let mut candidates =
            self.header.stated(Role::Ticker).map_or(names.clone(), |stated| vec![stated]);
        if candidates.is_empty() {
            let is_a_size = |column| {
                [Role::Quantity, Role::Value]
                    .iter()
                    .any(|&role| self.columns.get(role) == Some(column))
            };
            candidates.extend((0..self.width()).filter(|&column| !is_a_size(column)));
        }
        // The last of equals wins, so the most trusted goes last.
        let Some(best) = candidates.into_iter().rev().max_by_key(|&column| known(column)) else {
            return false;
        };
        let names_any = known(best) > 0;
        self.columns.set(Role::Identifier, [best].into_iter().chain(names));
        names_any
    }

    /// Some brokers set a currency's code beside a figure, in a column with no heading.
    pub fn find_unheaded_currency(&mut self) {
        let holds_codes = |&column: &usize| {
            let heading = self.header.heading(column).text;
            (heading.is_empty() || Words("localvalue").has(heading))
                && self.columns.all(Role::Identifier).all(|name| name != column)
                && self.sample(column).take(20).any(|cell| currency::of_code(cell).is_some())
        };
        let found =
            self.columns.get(Role::Currency).or_else(|| (0..self.width()).find(holds_codes));
        self.columns.set(Role::Currency, found);
    }

    /// As a preview shows them.
    pub fn roles(&self) -> Columns {
        let mut roles =
            Columns::under(&self.header).with(Role::Ticker, self.columns.get(Role::Identifier));
        roles.merge(&self.columns);
        roles
    }

    fn width(&self) -> usize {
        self.header.sheet.length(self.header.row.unwrap_or(self.header.body.start)).min(SAMPLE_ROWS)
    }
}

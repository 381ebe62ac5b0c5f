//! A row of headings, with the rows that it heads.

use super::reading::Sheet;
use super::role::{Heading, Role};
use super::vendors::{Words, brokers};
use std::ops::Range;

/// No list has more columns that matter.
const MOST_HEADINGS: usize = 200;

#[derive(Clone)]
pub struct Header<'a> {
    pub sheet: &'a Sheet,
    /// `None` for a list that has none.
    pub row: Option<usize>,
    pub body: Range<usize>,
    /// Of the columns that have a heading or a stated role.
    pub headings: Vec<Heading<'a>>,
}

impl<'a> Header<'a> {
    /// The one that the sheet's dialect found.
    pub fn of(sheet: &'a Sheet) -> Self {
        Self::new(sheet, sheet.dialect.header, sheet.dialect.body.clone())
    }

    /// Of one of the several tables of a broker's statement.
    pub fn at(sheet: &'a Sheet, row: usize) -> Self {
        Self::new(sheet, Some(row), row + 1..sheet.rows())
    }

    /// For a sheet whose first line is a part of the list.
    pub fn blank(sheet: &'a Sheet, first: usize) -> Self {
        Self::new(sheet, None, first..sheet.dialect.body.end)
    }

    fn new(sheet: &'a Sheet, row: Option<usize>, body: Range<usize>) -> Self {
        let heading = |column| sheet.heading(column, row.map_or("", |row| sheet.cell(row, column)));
        let is_headed = |heading: &Heading| !heading.text.is_empty() || heading.role.is_some();
        let headings = (0..sheet.columns()).map(heading).filter(is_headed).take(MOST_HEADINGS);
        Self { sheet, row, body, headings: headings.collect() }
    }

    pub fn heading(&self, column: usize) -> Heading<'a> {
        let found = self.headings.iter().find(|heading| heading.column == column);
        found.copied().unwrap_or(Heading { column, text: "", role: None })
    }

    /// The columns with a role, which this kind of table calls by these words. The surest comes first.
    pub fn ranked(&self, role: Role, words: Words) -> Vec<usize> {
        Heading::ranked(self.headings.iter().copied(), role, words)
    }

    pub fn find(&self, role: Role, words: Words) -> Option<usize> {
        self.ranked(role, words).first().copied()
    }

    /// The column that the person has given a role.
    pub fn stated(&self, role: Role) -> Option<usize> {
        self.headings.iter().find(|heading| heading.role == Some(role)).map(|found| found.column)
    }

    pub fn unstated(&self, words: Words) -> Option<usize> {
        Heading::unstated(&self.headings, words)
    }

    /// The columns of shares and of their worth. Beside a column of value, "Amount" counts shares.
    pub fn quantity_and_value(&self) -> [Option<usize>; 2] {
        let values = self.ranked(Role::Value, brokers::VALUE);
        let amount = || self.find(Role::Quantity, Words("amount")).filter(|_| values.len() > 1);
        [self.find(Role::Quantity, brokers::QUANTITY).or_else(amount), values.first().copied()]
    }

    /// Whether any heading has one of these words in it.
    pub fn mentions(&self, parts: Words) -> bool {
        self.headings.iter().any(|heading| parts.are_in(heading.text))
    }

    pub fn has_prices(&self) -> bool {
        self.headings.iter().any(|heading| heading.usable_field().is_some())
    }

    /// The filled rows above it.
    pub fn titles(&self) -> impl Iterator<Item = usize> + use<'a> {
        let end = self.row.unwrap_or(self.body.start);
        self.sheet.filled_rows(0).take_while(move |&row| row < end)
    }

    /// The filled rows of the body.
    pub fn rows(&self) -> impl Iterator<Item = usize> + use<'a> {
        let end = self.body.end;
        self.sheet.filled_rows(self.body.start).take_while(move |&row| row < end)
    }

    /// The cells of a column that are not blank.
    pub fn below(&self, column: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        let sheet = self.sheet;
        self.body.clone().map(move |row| sheet.cell(row, column)).filter(|cell| !cell.is_empty())
    }
}

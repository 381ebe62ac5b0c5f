//! Rows that each have a date: the members from then on, or those who joined and left that day.

use super::Membership;
use super::dates::Dates;
use crate::finding::Result;
use crate::input::Options;
use crate::input::cells::Sheet;
use crate::input::names::without_decimal;
use crate::input::numbers::{is_missing, is_number};
use crate::input::tables::list::{Header, SAMPLE_CELLS};
use crate::input::vendors::headings::{ACTION, ADDED, DATE, MEMBERS, REMOVED};
use crate::input::vendors::squashed;
use crate::market::Stamp;
use crate::text::quoted;

/// A column of actions shows itself within this many cells.
const SAMPLE_ACTIONS: usize = 5;
/// A cell with more words is a list of tickers, and not one name such as "BRK B US".
const MOST_WORDS_IN_NAME: usize = 3;

pub struct Columns {
    date: usize,
    form: Form,
}

enum Form {
    /// Tickers, and a word that says whether they joined or left.
    Actions { names: usize, action: usize },
    /// Those who joined beside those who left.
    Changes { added: usize, removed: usize },
    /// `overflow`: a list that is not in quotes runs on from this column.
    Lists { names: usize, overflow: Option<usize> },
}

impl Columns {
    pub fn find(header: &Header, date: usize) -> Option<Self> {
        if header.has_prices() {
            return None;
        }
        let lists = header.column(MEMBERS);
        let names = lists.or(header.tickers());
        let action = header.column(ACTION).filter(|&column| holds_actions(header, column));
        let form = if let (Some(names), Some(action)) = (names, action) {
            Form::Actions { names, action }
        } else if let (Some(added), Some(removed)) = (header.column(ADDED), header.column(REMOVED))
        {
            Form::Changes { added, removed }
        } else {
            let names = names.filter(|&names| !has_other_numbers(header, [date, names]))?;
            Form::Lists { names, overflow: lists.and(Some(header.sheet.length(header.row))) }
        };
        Some(Self { date, form })
    }

    /// A date, and tickers in every column from `names` on.
    pub fn of_lists(date: usize, names: usize) -> Self {
        Self { date, form: Form::Lists { names, overflow: (names > date).then_some(names + 1) } }
    }

    pub fn layout(&self) -> &'static str {
        match self.form {
            Form::Actions { .. } | Form::Changes { .. } => "additions and removals",
            Form::Lists { .. } => "dated lists",
        }
    }

    pub fn read(&self, header: &Header, options: &Options) -> Result<Membership> {
        let sheet = header.sheet;
        let dates = Dates::new(header, &[self.date], options)?;
        let mut members = dates.empty_history();
        let mut latest = None;
        for row in header.rows() {
            let date = sheet.cell(row, self.date);
            let has_only_a_date = !date.is_empty() && sheet.filled(row).count() == 1;
            if DATE.has(date) || has_only_a_date {
                continue;
            }
            // Merged cells leave the date on the first of their rows.
            latest = dates.at(row, self.date)?.or(latest);
            if let Some(stamp) = latest {
                self.read_row(sheet, row, stamp, &mut members)?;
            }
        }
        Ok(members)
    }

    fn read_row(
        &self,
        sheet: &Sheet,
        row: usize,
        stamp: Stamp,
        members: &mut Membership,
    ) -> Result<()> {
        let listed = |column| tickers(sheet.cell(row, column));
        match self.form {
            Form::Actions { names, action } => {
                let word = sheet.cell(row, action);
                let Some(joined) = joins(word) else {
                    let cause = format!(
                        "{} is neither an addition nor a removal. Write \"added\" or \"removed\".",
                        quoted(word)
                    );
                    return Err(sheet.error(row, action, "", cause));
                };
                members.add_changes(listed(names), stamp, joined);
            }
            Form::Changes { added, removed } => {
                members.add_changes(listed(added), stamp, true);
                members.add_changes(listed(removed), stamp, false);
            }
            Form::Lists { names, overflow } => {
                let length = sheet.length(row);
                let list = members.list_on(stamp);
                for column in [names].into_iter().chain(overflow.unwrap_or(length)..length) {
                    list.extend(listed(column).map(String::from));
                }
            }
        }
        Ok(())
    }
}

fn holds_actions(header: &Header, column: usize) -> bool {
    header.below(column).take(SAMPLE_ACTIONS).any(|cell| joins(cell).is_some())
}

/// Numbers other than weights, outside the `known` columns, make a table one of prices.
fn has_other_numbers(header: &Header, known: [usize; 2]) -> bool {
    header.headings().any(|(column, heading)| {
        let is_other = !known.contains(&column) && !squashed(heading).contains("weight");
        is_other && header.below(column).take(SAMPLE_CELLS).any(is_number)
    })
}

fn joins(action: &str) -> Option<bool> {
    let word = action.to_lowercase();
    let starts_with = |start: &str| word.starts_with(start);
    if ["add", "in", "join", "ent", "+"].into_iter().any(starts_with) {
        Some(true)
    } else if ["rem", "del", "out", "drop", "le", "ex", "-"].into_iter().any(starts_with) {
        Some(false)
    } else {
        None
    }
}

/// The tickers of one cell, which may be a list in brackets.
fn tickers(cell: &str) -> impl Iterator<Item = &str> {
    const WRAPPING: [char; 7] = [' ', '[', ']', '{', '}', '\'', '"'];
    let spaced = !cell.contains([',', ';', '|']) && cell.split(' ').count() > MOST_WORDS_IN_NAME;
    let parts = cell.split(move |c| matches!(c, ',' | ';' | '|' | '\n') || (spaced && c == ' '));
    let names = parts.map(|part| without_decimal(part.trim_matches(WRAPPING)));
    names.filter(|name| !is_missing(name) || *name == "NA")
}

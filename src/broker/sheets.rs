//! From an account's files to their statements, or to the questions that stand in the way.

use super::Stocks;
use super::statement::Statement;
use crate::finding::{Error, Findings, Preview, Result};
use crate::input::{Choices, Overrides};
use crate::sheet::{Columns, Doubts, File, Habits, Header, Owner, Previews, Sheet, Unpacker};
use crate::text::grouped;

const MOST_ROWS: usize = 50_000;

/// One for each file. `previews` gains the sheets, whether or not they can be read.
pub(super) fn statements(
    files: &[File],
    choices: &Choices,
    stocks: &Stocks,
    previews: &mut Vec<Preview>,
    findings: &mut Findings,
) -> Result<Vec<Statement>> {
    let overrides = Overrides::new(&choices.input, files);
    let mut by_file =
        files.iter().map(|file| open(file, &overrides)).collect::<Result<Vec<_>>>()?;
    let mut habits = Habits::default();
    by_file.iter().flatten().for_each(|sheet| habits.learn(&sheet.dialect));
    for sheet in by_file.iter_mut().flatten() {
        habits.lend(&mut sheet.dialect);
        sheet.dialect.fall_back_on(&choices.input.stated());
        sheet.date_as_trades();
    }

    let (mut doubts, mut shown) = (Doubts::default(), Previews::default());
    let read = |(file, sheets): (&File, &Vec<Sheet>)| {
        let mut statement = Statement::default();
        statement.file = file.name.clone();
        let outcome = statement.read(sheets, stocks);
        for sheet in sheets {
            let unknown = Columns::under(&Header::of(sheet));
            let roles = statement.roles.get(&sheet.name);
            if statement.lacks_a_table && outcome.is_err() && has_unknown_headings(sheet, stocks) {
                doubts.add_columns(sheet, &unknown, Owner::Account, &[]);
            }
            doubts.add_notation(sheet, findings);
            shown.add(sheet, roles.unwrap_or(&unknown));
        }
        sheets
            .iter()
            .try_for_each(|sheet| overrides.check_headings(sheet))
            .and(outcome)
            .map(|()| statement)
    };
    let statements: Vec<Result<Statement>> = files.iter().zip(&by_file).map(read).collect();
    *previews = shown.all;
    // A wrong guess may be the very cause of a fault.
    Error::asking(&doubts.questions(choices.accept.as_ref(), findings))?;
    statements.into_iter().collect()
}

fn open(file: &File, overrides: &Overrides) -> Result<Vec<Sheet>> {
    let mut sheets = vec![];
    let mut take = |sheet: Sheet, _: &dyn Fn(f64)| {
        if sheet.rows() > MOST_ROWS {
            let most = grouped(MOST_ROWS as f64, 0);
            let cause = format!(
                "it has over {most} rows, which is too long for a list of positions. Export the positions alone."
            );
            return Err(Error::file(&sheet.name, cause));
        }
        sheets.push(sheet);
        Ok(())
    };
    let stated = |name: &str| overrides.stated_by_name(name);
    let mut unpacker = Unpacker::new(&stated);
    unpacker.open(file, &|_| {}, &mut take)?;
    // Orders from a part of an account would be wrong.
    unpacker.unopened.into_iter().next().map_or(Ok(sheets), Err)
}

/// A typed list whose first line is wrong has no header, though it may seem to.
fn has_unknown_headings(sheet: &Sheet, stocks: &Stocks) -> bool {
    let header = Header::of(sheet);
    let names_a_stock =
        header.headings.iter().any(|heading| stocks.directory.find_listed(heading.text).is_some());
    header.row.is_some() && !names_a_stock && sheet.is_a_table()
}

//! Tells a person's positions from market data, so that the page can keep them out of a study.

use super::cells::statement_role;
use super::part::Part;
use crate::finding::{Error, Result};
use crate::input::{Choices, EQUAL_WEIGHT};
use crate::sheet::numbers::is_number;
use crate::sheet::vendors::headings::{DATE, SECTOR};
use crate::sheet::vendors::{brokers, funds};
use crate::sheet::{File, Role, Sheet, Stated, Unpacker};

/// An account's header, or its line of cash, is among this many first rows.
const HEADER_ROWS: usize = 60;

/// An archive or a workbook that has prices as well is still market data.
pub fn is_positions_file(file: &File) -> bool {
    let has_prices_too = || {
        let files = std::slice::from_ref(file);
        let choices = Choices { index: Some(EQUAL_WEIGHT.into()), ..Choices::default() };
        crate::input::read(files, &choices, &|_| {}).is_ok()
    };
    let (sheets, has_positions) = survey(file);
    has_positions && !(sheets > 1 && has_prices_too())
}

/// Refuses files that are about to be shared, if any sheet in them holds positions.
pub fn check_for_positions(files: &[File]) -> Result<()> {
    const CAUSE: &str = "it seems to hold an account's positions, which never go into a link or a \
        study file. Add the prices as files of their own.";
    match files.iter().find(|file| survey(file).1) {
        Some(file) => Err(Error::file(&file.name, CAUSE)),
        None => Ok(()),
    }
}

/// How many sheets can be opened, and whether one of them holds positions.
fn survey(file: &File) -> (usize, bool) {
    let (mut sheets, mut has_positions) = (0, false);
    let mut take = |sheet: Sheet, _: &dyn Fn(f64)| {
        sheets += 1;
        has_positions |= is_personal(&sheet);
        Ok(())
    };
    // Whoever reads the file will say what is wrong with it.
    let _ = Unpacker::new(&|_| Stated::default()).open(file, &|_| {}, &mut take);
    (sheets, has_positions)
}

fn is_personal(sheet: &Sheet) -> bool {
    for row in sheet.filled_rows(0).take(HEADER_ROWS) {
        let is_typed_cash = sheet.length(row) == 2
            && matches!(sheet.cell(row, 0), "cash" | "Cash")
            && is_number(sheet.cell(row, 1));
        if is_typed_cash || statement_role(sheet, row) == Some("Header") {
            return true;
        }
        match Part::starting_at(sheet, row) {
            Some(Part::History(_)) => return true,
            Some(Part::Positions(table)) if table.columns.has(Role::Quantity) => {
                let has = |role| table.columns.has(role);
                let is_of_lots = has(Role::Bought) && (has(Role::TotalCost) || has(Role::Cost));
                if is_of_lots || table.has_names() {
                    return is_of_lots || has_personal_header(sheet, row);
                }
            }
            _ => {}
        }
    }
    false
}

/// Of a header that counts shares, as a fund's holdings and a long table of prices may do too.
fn has_personal_header(sheet: &Sheet, row: usize) -> bool {
    let any = |test: &dyn Fn(&str) -> bool| sheet.filled(row).any(|(_, heading)| test(heading));
    let is_of_a_market = |heading: &str| {
        DATE.has(heading) || SECTOR.has(heading) || funds::WEIGHT_PARTS.are_in(heading)
    };
    let is_personal =
        |heading: &str| brokers::PERSONAL_PARTS.are_in(heading) && heading != "Capital Gains";
    let is_of_a_fund = any(&|heading| funds::FUND_ONLY_PARTS.are_in(heading));
    !is_of_a_fund && (any(&is_personal) || !any(&is_of_a_market))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_are_not_shared_and_prices_are() {
        let prices = File::new("prices.csv", "date,ALFA\n2024-01-02,10\n2024-01-03,11\n");
        let mine = File::new("mine.csv", "Symbol,Quantity,Cost Basis\nALFA,12,118.00\n");
        assert!(check_for_positions(std::slice::from_ref(&prices)).is_ok());
        let refusal = check_for_positions(&[prices, mine]).unwrap_err();
        assert!(refusal.to_string().starts_with("mine.csv"), "{refusal}");
    }
}

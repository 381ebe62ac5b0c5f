//! A user's clusters: a ticker and its group on each row.

use super::Cells;
use crate::finding::{Diagnostic, Findings, Result, warning};
use crate::input::cells::Sheet;
use crate::input::vendors::Words;
use crate::input::vendors::headings::{SECTOR, TICKER};
use std::collections::BTreeMap;

const GROUP: Words = Words("cluster clusters clusterid group label community");

pub fn is_a_list(sheet: &Sheet) -> bool {
    sheet.columns() == 2
}

/// Whether its heading says that these are clusters, and not sectors.
pub fn is_headed(sheet: &Sheet) -> bool {
    let heading = sheet.filled_rows(0).next().map_or("", |row| sheet.cell(row, 1));
    is_a_list(sheet) && GROUP.has(heading)
}

pub(super) fn read(cells: &Cells, findings: &mut Findings) -> Result<BTreeMap<String, String>> {
    let sheet = cells.sheet;
    let mut groups = BTreeMap::new();
    for (count, row) in sheet.filled_rows(0).enumerate() {
        let (ticker, group) = (sheet.cell(row, 0), sheet.cell(row, 1));
        if count == 0
            && (ticker.is_empty() || TICKER.has(ticker) || GROUP.has(group) || SECTOR.has(group))
        {
            continue;
        }
        let name = cells.stock(row, 0)?;
        if !group.is_empty() && groups.insert(name.clone(), group.to_string()).is_some() {
            return Err(cells.listed_twice(row, 0, &name));
        }
    }
    for asset in cells.stocks.assets.iter().filter(|asset| !groups.contains_key(&asset.name)) {
        findings.add_about(ungrouped(&sheet.name), &asset.name);
    }
    Ok(groups)
}

fn ungrouped(file: &str) -> Diagnostic {
    warning("not_in_own_table").listing(format!("Stocks that {file} does not list form one group"))
}

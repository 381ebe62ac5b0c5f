//! A user's clusters: a ticker and its group on each row.

use super::{Cells, first_line};
use crate::finding::{Diagnostic, Findings, Result, warning};
use crate::input::tables::list::{SAMPLE_CELLS, tickers};
use crate::sheet::vendors::Words;
use crate::sheet::vendors::headings::{SECTOR, TICKER};
use crate::sheet::{Columns, Header, Role, Sheet};
use std::collections::BTreeMap;

const GROUP: Words = Words("cluster clusters clusterid group label community");

/// `None` unless the table has two columns, or the person has said which two count.
pub fn find_columns(sheet: &Sheet) -> Option<(Header<'_>, Columns)> {
    let mut header = first_line(sheet);
    let filled = |row| sheet.filled(row).map(|(column, _)| column).collect::<Vec<_>>();
    let first_two = || {
        let mut lines = sheet.lines(header.body.clone()).take(SAMPLE_CELLS).map(filled);
        let first = lines.next().unwrap_or_else(|| filled(header.body.start.saturating_sub(1)));
        let pair: [usize; 2] = first.try_into().ok()?;
        (header.headings.len() <= 2 && lines.all(|own| own == pair)).then_some(pair)
    };
    let stated = header.stated(Role::Sector).map(|group| [tickers(&header).unwrap_or(0), group]);
    let [ticker, group] = stated.or_else(first_two)?;
    let (over_tickers, over_groups) = (header.heading(ticker), header.heading(group));
    let is_headed = over_tickers.text.is_empty()
        || over_tickers.is(Role::Ticker, *TICKER)
        || [GROUP, *SECTOR].iter().any(|&words| over_groups.is(Role::Sector, words));
    if !is_headed || sheet.dialect.header.is_none() {
        header = Header::blank(sheet, header.row?);
    }
    let columns = Columns::under(&header).with(Role::Ticker, [ticker]).with(Role::Sector, [group]);
    Some((header, columns))
}

/// Whether its heading says that these are clusters, and not sectors.
pub fn is_headed(sheet: &Sheet) -> bool {
    let names_clusters = |(header, columns): (Header, Columns)| {
        columns.get(Role::Sector).is_some_and(|column| GROUP.has(header.heading(column).text))
    };
    find_columns(sheet).is_some_and(names_clusters)
}

pub(super) fn read(
    cells: &Cells,
    header: &Header,
    columns: &Columns,
    findings: &mut Findings,
) -> Result<BTreeMap<String, String>> {
    let (sheet, tickers) = (cells.sheet, columns.get(Role::Ticker).unwrap_or(0));
    let mut groups = BTreeMap::new();
    for row in header.rows() {
        let (name, group) = (cells.stock(row, tickers)?, columns.cell(sheet, row, Role::Sector));
        if !group.is_empty() && groups.insert(name.clone(), group.to_string()).is_some() {
            return Err(cells.listed_twice(row, tickers, &name));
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

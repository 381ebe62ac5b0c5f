//! A fund's list of holdings, which stands in for an index.

mod columns;
mod index;
mod lines;
mod preamble;

use super::choice::{Evidence, Kind, Reading};
use super::list::{Securities, column_inferred, listed};
use super::{Sectors, Table, membership};
use crate::finding::{Diagnostic, Error, Remedy, Result, warning};
use crate::input::identity::{AssetKind, Identity, currency};
use crate::input::{Directory, Options};
use crate::market::Stamp;
use crate::sheet::numbers::{is_number, is_text, reads_either_way};
use crate::sheet::vendors::headings::{SECTOR, TICKER};
use crate::sheet::vendors::{brokers, funds};
use crate::sheet::{Columns, Header, Role, Sheet};
use crate::text::{grouped, quoted};
use columns::{Basis, Sizes};

const MOST_LINES: usize = 50_000;
const MOST_COLUMNS: usize = 100;

pub const KIND: Kind = Kind { recognise, read };

fn recognise(sheet: &Sheet, options: &Options) -> Option<Evidence> {
    let header = Header::of(sheet);
    let sizes = Sizes::find(&header).filter(|_| options.layout.is_none())?;
    let is_fund =
        if is_too_large(sheet) { sizes.are_plainly_a_funds() } else { sizes.best().is_some() };
    is_fund.then_some(Evidence::SizesOfHoldings)
}

fn is_too_large(sheet: &Sheet) -> bool {
    sheet.rows() > MOST_LINES || sheet.columns() > MOST_COLUMNS
}

fn read(reading: &mut Reading, _: Evidence) -> Result<Option<Table>> {
    let Reading { sheet, findings, columns, .. } = reading;
    if is_too_large(sheet) {
        let most = grouped(MOST_LINES as f64, 0);
        let cause = format!(
            "a fund's list is over the limit of {most} rows or {MOST_COLUMNS} columns. Keep its tickers and weights of one day."
        );
        return Err(Error::file(&sheet.name, cause));
    }
    let header = Header::of(sheet);
    let Some(sizes) = Sizes::find(&header) else { return Ok(None) };
    let Some((amount, basis)) = sizes.best() else { return Ok(None) };
    columns.add(Role::Ticker, [sizes.names]);
    columns.add(basis.role(), [amount]);
    columns.add(Role::Date, sizes.list.date);
    columns.add(Role::Sector, listed(&header, Role::Sector, *SECTOR));
    let fund = Fund::of(&header, &sizes, amount, basis, columns);

    let mut sectors = Sectors::read_headed(&header, columns);
    if !sizes.are_named(amount) {
        findings
            .add_about(column_inferred(header.heading(amount).text, basis.describe()), &sheet.name);
        sectors = sectors.or_else(|| Sectors::infer(&header, columns, findings));
    }
    if sizes.may_be_positions() {
        findings.add_about(fund_or_positions(), &sheet.name);
    }
    // Only the sizes' proportions count, and those are the same under either mark if every size has one.
    let is_scale_free = header.below(amount).filter(|cell| is_number(cell)).all(reads_either_way);
    if is_scale_free || sizes.list.sums_to_all(amount) {
        sheet.dialect.decimal.forget_doubt();
    }
    let members = membership::read_headed(&header, columns)?.map(|(members, _)| members);
    Ok(Some(Table::Fund { fund, members, sectors }))
}

fn fund_or_positions() -> Diagnostic {
    let remedy = "leave it out if it is your account, and give it to \"orders\" with --holdings";
    warning("fund_or_positions")
        .in_files(
            "Tickers and shares were read as a fund's holdings, and not as your own positions,",
        )
        .offering([Remedy::other(remedy)])
}

pub struct Fund {
    /// What the index is called.
    pub name: String,
    pub source: String,
    /// The days that its date could mean. With none, it speaks of the last prices.
    days: Vec<Stamp>,
    securities: Securities,
    lines: Vec<Line>,
    basis: Basis,
    /// An amount that could not be read. It matters only if the fund becomes the index.
    flaw: Option<Error>,
}

struct Line {
    amount: f64,
    /// Its class or sector says that it is no stock, whatever its ticker is.
    is_other_asset: bool,
    /// Some cell says so, which counts if its ticker has no prices.
    may_be_other_asset: bool,
    is_total: bool,
}

impl Fund {
    fn of(
        header: &Header,
        sizes: &Sizes,
        amount: usize,
        basis: Basis,
        columns: &mut Columns,
    ) -> Self {
        let (sheet, rows, amounts) = (header.sheet, &sizes.list.rows, sizes.list.numbers(amount));
        let securities = Securities::of(header, rows, columns);
        let line = |k: usize| Line::of(sheet, rows[k], columns, amounts[k], securities.kind_of(k));
        let mut unread = rows.iter().zip(&amounts).filter(|(_, amount)| amount.is_nan());
        Self {
            name: format!("{} index", preamble::name(header)),
            source: sheet.name.clone(),
            days: preamble::days(header, sizes.list.date),
            lines: (0..rows.len()).map(line).collect(),
            securities,
            basis,
            flaw: unread.find_map(|(&row, _)| flaw(sheet, row, sizes.names, amount)),
        }
    }

    pub fn holdings(&self) -> usize {
        self.lines.iter().filter(|line| line.is_a_stock()).count()
    }

    /// In its order.
    pub fn stocks(&self) -> Vec<Identity> {
        let lines = self.securities.identities(&Directory::default()).into_iter().zip(&self.lines);
        let is_named = |stock: &Identity| stock.ticker.contains(char::is_alphanumeric);
        lines
            .filter(|(stock, line)| line.is_a_stock() && is_named(stock))
            .map(|line| line.0)
            .collect()
    }

    pub fn holds(&self, name: &str) -> bool {
        let directory = Directory::of([name]);
        let lines = self.securities.identities(&directory).into_iter().zip(&self.lines);
        lines
            .filter(|(_, line)| !line.is_other_asset)
            .any(|(identity, _)| directory.identify(&identity).stock().is_some())
    }
}

/// Of a holding whose amount could not be read, unless that is blank or says that it is tiny.
fn flaw(sheet: &Sheet, row: usize, names: usize, amount: usize) -> Option<Error> {
    let (name, cell) = (sheet.cell(row, names), sheet.cell(row, amount));
    let is_written = (is_text(cell) || is_number(cell)) && !cell.starts_with('<');
    let cause = format!("{} is not an amount. Correct it, or remove the row.", quoted(cell));
    (is_written && !name.is_empty() && !TICKER.has(name))
        .then(|| sheet.error(row, amount, name, cause))
}

impl Line {
    fn of(sheet: &Sheet, row: usize, columns: &Columns, amount: f64, kind: AssetKind) -> Self {
        let names_another_asset = |cell: &str| funds::OTHER_ASSET_PARTS.are_in(cell);
        let cells = || sheet.filled(row).map(|(_, cell)| cell);
        let ticker = columns.cell(sheet, row, Role::Ticker);
        // FirstCash is a company, but "USD CASH" and "CASH_USD" are not.
        let words = || cells().flat_map(|cell| cell.split([' ', '_']));
        let classes = || {
            columns
                .all(Role::Type)
                .chain(columns.get(Role::Sector))
                .map(|column| sheet.cell(row, column))
        };
        let is_classed = classes().any(|class| class.contains(char::is_alphabetic));
        let sounds_like_one = !is_classed && words().any(|word| funds::OTHER_ASSET_PARTS.has(word));
        let is_money = currency::of_code(ticker).is_some()
            || funds::MONEY.has(ticker)
            || brokers::CASH.has(ticker);
        let is_nameless =
            ticker.is_empty() && !cells().any(|cell| cell.contains(char::is_alphabetic));
        Self {
            amount,
            is_other_asset: amount < 0.0
                || !kind.may_be_priced()
                || classes().any(names_another_asset),
            may_be_other_asset: sounds_like_one || is_money,
            is_total: is_nameless || cells().any(|cell| brokers::TOTAL.has(cell)),
        }
    }

    fn is_a_stock(&self) -> bool {
        !(self.is_other_asset || self.may_be_other_asset || self.is_total)
    }
}

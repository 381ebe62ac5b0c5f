//! A fund's list of holdings, which stands in for an index.

mod columns;
mod index;
mod lines;
mod preamble;

use super::choice::{Evidence, Kind, Reading};
use super::list::{Header, Securities, column_inferred};
use super::{Sectors, Table, membership, positions};
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, warning};
use crate::input::cells::Sheet;
use crate::input::identity::{AssetKind, Identity, currency};
use crate::input::vendors::{brokers, funds};
use crate::input::{Directory, Options};
use crate::market::Stamp;
use columns::{Basis, Columns};

pub const KIND: Kind = Kind { recognise, read };

fn recognise(sheet: &Sheet, options: &Options) -> Option<Evidence> {
    let is_fund = options.layout.is_none() && find_columns(sheet, options).is_some();
    is_fund.then_some(Evidence::SizesOfHoldings)
}

fn read(reading: &mut Reading, _: Evidence) -> Result<Option<Table>> {
    let (sheet, options) = (&*reading.sheet, reading.options);
    let members = membership::read_headed(sheet, options)?.map(|(members, _)| members);
    let Some((fund, inferred)) = Fund::read(sheet, options, reading.findings) else {
        return Ok(None);
    };
    if positions::is_personal(sheet) {
        reading.findings.add_about(fund_or_positions(), &sheet.name);
    }
    Ok(Some(Table::Fund { fund, members, sectors: Sectors::read_headed(sheet).or(inferred) }))
}

fn fund_or_positions() -> Diagnostic {
    let remedy = "leave it out if it is your account, and give it to \"orders\" with --holdings";
    warning("fund_or_positions")
        .in_files(
            "Tickers and shares were read as a fund's holdings, and not as your own positions,",
        )
        .offering([Remedy::other(remedy)])
}

fn find_columns<'a>(sheet: &'a Sheet, options: &Options) -> Option<(Header<'a>, Columns)> {
    Header::candidates(sheet).find_map(|header| {
        let columns = Columns::find(&header, options)?;
        Some((header, columns))
    })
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
    /// `None` if the sheet is no fund's. Sectors come with it if only their cells give them away.
    pub fn read(
        sheet: &Sheet,
        options: &Options,
        findings: &mut Findings,
    ) -> Option<(Self, Option<Sectors>)> {
        let (header, columns) = find_columns(sheet, options)?;
        let mut sectors = None;
        if columns.is_inferred {
            let heading = sheet.cell(header.row, columns.amount);
            findings.add_about(column_inferred(heading, columns.basis.describe()), &sheet.name);
            sectors = Sectors::infer(&header, findings);
        }
        let securities = Securities::of(&header, &columns.rows, columns.names);
        let line = |number: usize| Line::of(sheet, &columns, number, securities.kind_of(number));
        let fund = Self {
            name: format!("{} index", preamble::name(&header)),
            source: sheet.name.clone(),
            days: preamble::days(&header, columns.date, options.date_order),
            lines: (0..columns.rows.len()).map(line).collect(),
            securities,
            basis: columns.basis,
            flaw: columns.flaw(sheet),
        };
        Some((fund, sectors))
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

impl Line {
    /// `number` is its place among the lines.
    fn of(sheet: &Sheet, columns: &Columns, number: usize, kind: AssetKind) -> Self {
        let (row, amount) = (columns.rows[number], columns.amounts[number]);
        let names_another_asset = |cell: &str| funds::OTHER_ASSET_PARTS.are_in(cell);
        let cells = || sheet.filled(row).map(|(_, cell)| cell);
        let ticker = sheet.cell(row, columns.names);
        // FirstCash is a company, but "USD CASH" and "CASH_USD" are not.
        let words = || cells().flat_map(|cell| cell.split([' ', '_']));
        let classes = || columns.classes.iter().map(|&column| sheet.cell(row, column));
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

//! Takes the files' sheets one by one, and gathers the table that each holds.

use super::cells::{Sheet, Unpacker};
use super::contents::Contents;
use super::names::{Likeness, from_title, likeness};
use super::overrides::Overrides;
use super::tables::own::{OwnKind, OwnSheet};
use super::tables::{self, Holds, Prices, Table};
use super::timeline::Timeline;
use super::{Choices, Data, DateOrder, Dividends, File, Layout, Options, Source, limits};
use crate::finding::{Diagnostic, Error, Result, Site, note};
use crate::text::count;
use std::collections::BTreeMap;

/// Two headers are the same if this many first cells are.
const HEADER_CELLS: usize = 20;
/// A wider sheet holds more than one stock.
const WIDEST_FOR_ONE_STOCK: usize = 30;

const NOT_TEXT: &str = "it is not text, a workbook (xlsx, xls, ods), a file of R's or Parquet, or an \
    archive (zip, gzip, xz). Export the data as CSV.";
const NO_ROWS: &str = "it has no rows of data. Export it again, as CSV.";
const NO_TABLE: &str = "no table was found. Prices need a column of dates (or of row numbers) and \
    a header row; sectors need \"ticker\" and \"sector\"; membership needs \"ticker\", \"start\" and \
    \"end\".";
const NO_DATES: &str =
    "its rows have no dates, and those of the other files do. Add a column of dates.";

/// Reads the files, in the order of their names. `progress` hears the fraction done.
pub fn read(files: &[File], choices: &Choices, progress: &dyn Fn(f64)) -> Result<Data> {
    let reads_dividends = choices.dividends != Dividends::AsGiven;
    let mut options = Options { reads_dividends, ..choices.input.clone() };
    for named in &choices.named {
        options.files.entry(named.file.clone()).or_default().named.get_or_insert(named.clone());
    }
    gather(files, &options, progress)?.into_data(choices)
}

/// All the tables of the files, before they are made one market.
pub fn gather(files: &[File], options: &Options, progress: &dyn Fn(f64)) -> Result<Contents> {
    // Every later rule that takes the first of something takes it in this order.
    let mut in_order: Vec<&File> = files.iter().collect();
    in_order.sort_unstable_by_key(|&file| (&file.name, &file.bytes));
    let total: u64 = files.iter().map(|file| file.bytes.len() as u64).sum();
    let Some(largest) = in_order.iter().max_by_key(|file| file.bytes.len()) else {
        return Err(Error::backtest("No files were given. Add a file of prices."));
    };
    if total > limits::MOST_BYTES as u64 {
        return Err(limits::too_many_bytes(&largest.name));
    }

    options.check()?;
    let overrides = Overrides::new(options, files);
    let mut reader = Reader::default();
    let mut unpacker = Unpacker::new(&overrides);
    let mut done = 0.0;
    for file in &in_order {
        let share = file.bytes.len() as f64 / total.max(1) as f64;
        let mut take =
            |sheet: Sheet, progress: &dyn Fn(f64)| reader.take(sheet, &overrides, progress);
        unpacker.open(&file.name, &file.bytes, &|part| progress(done + share * part), &mut take)?;
        done += share;
        progress(done);
    }
    reader.retry_ambiguous(&overrides)?;
    reader.settle_faulty()?;
    reader.settle_undated()?;
    let mut contents = reader.contents;
    for fault in unpacker.unopened {
        contents.skipped.add(fault);
    }
    for name in unpacker.binaries {
        contents.skipped.add_tableless(&name, true, NOT_TEXT);
    }

    contents.unmatched_keys = overrides.unmatched();
    contents.largest = largest.name.clone();
    Ok(contents)
}

#[derive(Default)]
struct Reader {
    contents: Contents,
    /// The order of the dates under each header seen; `None` if files disagree.
    orders: BTreeMap<String, Option<DateOrder>>,
    /// Sheets whose dates could be day first or month first, which wait for the others.
    ambiguous: Vec<(Sheet, Error)>,
    /// How many sheets of one security have been read under each header.
    lone_headers: BTreeMap<String, usize>,
    /// Sheets with a bad cell that may be one stock's, each with its header.
    faulty: Vec<(String, Error)>,
    /// Tables with no dates, which are strays if the others have them.
    undated: Vec<Prices>,
}

impl Reader {
    fn take(
        &mut self,
        mut sheet: Sheet,
        overrides: &Overrides,
        progress: &dyn Fn(f64),
    ) -> Result<()> {
        let options = overrides.of(&sheet.name);
        if let Some(named) = options.named.clone() {
            return self.keep_for_method(OwnSheet { named, sheet, options });
        }
        if options.layout.is_none() {
            self.contents
                .unclaimed
                .extend(OwnKind::of(&sheet).map(|kind| (sheet.name.clone(), kind)));
        } else if options.layout == Some(Layout::Ignore) {
            self.contents.sources.push(Source::of_list(&sheet, "nothing", "ignored"));
            return Ok(());
        }
        match tables::read(&mut sheet, &options, &mut self.contents.findings, progress) {
            Err(fault) if matches!(fault.site(), Site::AmbiguousDates { .. }) => {
                self.ambiguous.push((sheet, fault));
                Ok(())
            }
            outcome => self.accept(&sheet, &options, outcome),
        }
    }

    fn keep_for_method(&mut self, own: OwnSheet) -> Result<()> {
        let Contents { own_sheets, sources, .. } = &mut self.contents;
        if let Some(first) = own_sheets.iter().find(|known| known.named == own.named) {
            if own.sheet.filled_rows(0).next().is_none() {
                return Ok(());
            }
            let cause = format!(
                "a method names {}, which is {} too. Give it the name of one of the two.",
                own.named.file, first.sheet.name
            );
            return Err(Error::file(&own.sheet.name, cause));
        }
        sources.push(Source::of_list(&own.sheet, own.holds(), "list"));
        own_sheets.push(own);
        Ok(())
    }

    /// A short file takes the order of its dates from longer ones with the very same header.
    fn retry_ambiguous(&mut self, overrides: &Overrides) -> Result<()> {
        for (mut sheet, fault) in std::mem::take(&mut self.ambiguous) {
            let date_order = self.orders.get(&first_row(&sheet)).copied().flatten();
            if date_order.is_none() || sheet.is_transposed() {
                return Err(fault);
            }
            self.contents.findings.add_about(date_order_borrowed(), &sheet.name);
            let options = Options { date_order, ..overrides.of(&sheet.name) };
            let outcome = tables::read(&mut sheet, &options, &mut self.contents.findings, &|_| {});
            self.accept(&sheet, &options, outcome)?;
        }
        Ok(())
    }

    fn accept(
        &mut self,
        sheet: &Sheet,
        options: &Options,
        outcome: Result<Option<Table>>,
    ) -> Result<()> {
        let skipped = &mut self.contents.skipped;
        match outcome {
            Ok(Some(table)) if table.is_empty() => skipped.add(Error::file(&sheet.name, NO_ROWS)),
            Ok(Some(table)) => {
                let source = self.add(sheet, options, table)?;
                self.contents.sources.push(source);
            }
            Ok(None) => {
                let cause = if sheet.filled_rows(0).nth(1).is_some() { NO_TABLE } else { NO_ROWS };
                skipped.add_tableless(&sheet.name, sheet.has_digits(), cause);
            }
            Err(fault) if fault.spares_the_rest => skipped.add(fault),
            Err(fault) if may_be_one_stock(sheet, &fault) => {
                self.faulty.push((first_row(sheet), fault))
            }
            Err(fault) => return Err(fault),
        }
        Ok(())
    }

    /// One stock's bad file is skipped if more files like it are good. Any other bad cell is refused.
    fn settle_faulty(&mut self) -> Result<()> {
        let bad = self.faulty.len();
        for (header, fault) in std::mem::take(&mut self.faulty) {
            if self.lone_headers.get(&header).is_none_or(|&good| good <= bad) {
                return Err(fault);
            }
            self.contents.skipped.add(fault);
        }
        Ok(())
    }

    fn settle_undated(&mut self) -> Result<()> {
        let Contents { series, sources, skipped, findings, .. } = &mut self.contents;
        let undated = self.undated.iter().flat_map(|prices| &prices.series);
        let are_strays =
            undated.map(|series| series.points.len() as u64).sum::<u64>() < series.points();
        for prices in std::mem::take(&mut self.undated) {
            if are_strays {
                sources.retain(|source| source.name != prices.source.name);
                findings.forget(&prices.source.name);
                skipped.add(Error::file(&prices.source.name, NO_DATES));
                continue;
            }
            for one in prices.series {
                series.add(one, findings)?;
            }
        }
        Ok(())
    }

    /// Puts a table with the others of its kind, and describes it.
    fn add(&mut self, sheet: &Sheet, options: &Options, table: Table) -> Result<Source> {
        match table {
            Table::Prices(prices) => self.add_prices(sheet, options, prices),
            Table::Flags(flags) => {
                self.learn_from(sheet, &flags);
                self.contents.membership.merge(tables::flags::members(&flags.series));
                Ok(Source { holds: "membership".into(), ..flags.source })
            }
            Table::Membership { members, layout, sectors } => {
                self.contents.membership.merge(members);
                self.contents.membership.check_size(&sheet.name)?;
                let holds = if sectors.is_some() { "membership and sectors" } else { "membership" };
                self.contents.sectors.merge(sectors.unwrap_or_default());
                Ok(Source::of_list(sheet, holds, layout))
            }
            Table::PerhapsMembership { members, layout } => {
                members.check_size(&sheet.name)?;
                self.contents.guessed_members.push((sheet.name.clone(), members));
                Ok(Source::of_list(sheet, "membership", layout))
            }
            Table::Sectors(sectors) => {
                let holds = format!("sectors of {}", count(sectors.entries(), "stock"));
                self.contents.sectors.merge(sectors);
                Ok(Source::of_list(sheet, &holds, "list"))
            }
            Table::Fund { fund, members, sectors } => {
                let sectors = sectors.unwrap_or_default();
                let with_sectors = if sectors.entries() > 0 { ", with sectors" } else { "" };
                let holds = format!("a fund of {}{with_sectors}", count(fund.holdings(), "stock"));
                self.contents.sectors.merge(sectors);
                self.contents.fund_members.merge(members.unwrap_or_default());
                self.contents.funds.push(fund);
                Ok(Source::of_list(sheet, &holds, "list"))
            }
        }
    }

    fn add_prices(
        &mut self,
        sheet: &Sheet,
        options: &Options,
        mut prices: Prices,
    ) -> Result<Source> {
        self.learn_from(sheet, &prices);
        let mut source = prices.source.clone();
        if prices.holds != Holds::Quotes {
            let side = &mut self.contents.side_tables;
            let (what, table) = if prices.holds == Holds::Dividends {
                ("dividends", &mut side.dividends)
            } else {
                ("factors", &mut side.factors)
            };
            source.holds = format!("{what} of {}", count(prices.series.len(), "stock"));
            table.extend(prices.series);
            return Ok(source);
        }
        if prices.are_of_another_field(sheet, options) {
            self.contents.findings.add_about(other_field_skipped(), &sheet.name);
            return Ok(Source { holds: "nothing".into(), ..source });
        }
        let rates: Vec<_> = prices.series.extract_if(.., |series| series.pair.is_some()).collect();
        if !rates.is_empty() {
            let others = if prices.series.is_empty() {
                String::new()
            } else {
                format!("{} series and ", prices.series.len())
            };
            source.holds = others + &count(rates.len(), "exchange rate");
            source.values = source.values.filter(|_| !prices.series.is_empty());
            self.contents.rates.0.extend(rates.into_iter().filter(|rate| !rate.points.is_empty()));
        }
        if prices.series.len() == 1 && source.field.is_some() {
            *self.lone_headers.entry(first_row(sheet)).or_default() += 1;
        }
        if !prices.timeline.is_dated() {
            self.undated.push(prices);
            return Ok(source);
        }
        for series in prices.series {
            self.contents.series.add(series, &mut self.contents.findings)?;
        }
        Ok(source)
    }

    /// Notes the order of a sheet's dates, and any names whose encoding was a guess.
    fn learn_from(&mut self, sheet: &Sheet, prices: &Prices) {
        if let Timeline::Ordered(order @ (DateOrder::Dmy | DateOrder::Mdy)) = prices.timeline {
            let known = self.orders.entry(first_row(sheet)).or_insert(Some(order));
            if *known != Some(order) {
                *known = None;
            }
        }
        if sheet.legacy_encoding && prices.series.iter().any(|series| !series.name.is_ascii()) {
            self.contents.findings.add_about(legacy_encoding(), &sheet.name);
        }
    }
}

fn first_row(sheet: &Sheet) -> String {
    let Some(row) = sheet.filled_rows(0).next() else { return String::new() };
    let cells: Vec<&str> = sheet.filled(row).take(HEADER_CELLS).map(|(_, cell)| cell).collect();
    cells.join("\n")
}

/// A study cannot do without its index, nor without the many stocks of a wide table.
fn may_be_one_stock(sheet: &Sheet, fault: &Error) -> bool {
    let is_at_a_cell = matches!(fault.site(), Site::File { place, .. } if !place.is_empty());
    is_at_a_cell
        && sheet.columns() <= WIDEST_FOR_ONE_STOCK
        && likeness(from_title(&sheet.title)) == Likeness::Stock
}

fn date_order_borrowed() -> Diagnostic {
    note("date_order_inferred")
        .in_files("The order of day and month was taken from files with the same header")
}

fn other_field_skipped() -> Diagnostic {
    note("file_skipped").listing("Tables named after another field than the close were skipped")
}

fn legacy_encoding() -> Diagnostic {
    note("encoding_guessed")
        .in_files("Names were read in a legacy encoding, so check their spelling")
}

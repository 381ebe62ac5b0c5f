//! Takes the files' sheets one by one, and gathers the table that each holds.

use super::cells::{Sheet, Unpacker};
use super::contents::Contents;
use super::tables::{self, Prices, Table};
use super::timeline::Timeline;
use super::{Data, DateOrder, File, INSIDE, Layout, Options, Source, limits};
use crate::fault::{Fault, Result, Site};
use crate::finding::Kind;
use crate::text::count;
use std::collections::BTreeMap;

const NOT_TEXT: &str = "it is not text, a workbook (xlsx, xls, ods), or a zip or gzip file. Export \
    the data as CSV.";
const NO_ROWS: &str = "it has no rows of data. Export it again, as CSV.";
const NO_TABLE: &str = "no table was found. Prices need a column of dates (or of row numbers) and \
    a header row; sectors need \"ticker\" and \"sector\"; membership needs \"ticker\", \"start\" and \
    \"end\".";
const NO_PRICES: &str = "no prices were found. Add a file with dates and a price for each stock.";

/// Reads the files. `index` names the index, and `progress` hears the fraction done.
pub fn read(
    files: &[File],
    options: &Options,
    index: Option<&str>,
    progress: &dyn Fn(f64),
) -> Result<Data> {
    let total: u64 = files.iter().map(|file| file.bytes.len() as u64).sum();
    let Some(largest) = files.iter().max_by_key(|file| file.bytes.len()) else {
        return Err(Fault::backtest("No files were given. Add a file of prices."));
    };
    if total > limits::MOST_BYTES as u64 {
        return Err(limits::too_many_bytes(&largest.name));
    }

    options.check()?;
    let mut reader = Reader::default();
    let mut unpacker = Unpacker::new(options);
    let mut done = 0.0;
    for file in files {
        let share = file.bytes.len() as f64 / total.max(1) as f64;
        let mut take = |sheet: Sheet, progress: &dyn Fn(f64)| reader.take(sheet, options, progress);
        unpacker.open(&file.name, &file.bytes, &|part| progress(done + share * part), &mut take)?;
        done += share;
        progress(done);
    }
    reader.retry_ambiguous(options)?;
    for name in unpacker.binaries {
        reader.skip(&name, is_aside(&name), NOT_TEXT)?;
    }

    if reader.contents.series.is_empty() {
        return Err(reader.first_skipped.unwrap_or_else(|| Fault::file(&largest.name, NO_PRICES)));
    }
    reader.contents.into_data(index, options, &largest.name)
}

#[derive(Default)]
struct Reader {
    contents: Contents,
    /// Why the first sheet that held nothing was skipped.
    first_skipped: Option<Fault>,
    /// The order of the dates under each header seen; `None` if files disagree.
    orders: BTreeMap<String, Option<DateOrder>>,
    /// Sheets whose dates could be day first or month first, which wait for the others.
    ambiguous: Vec<(Sheet, Fault)>,
}

impl Reader {
    fn take(&mut self, mut sheet: Sheet, options: &Options, progress: &dyn Fn(f64)) -> Result<()> {
        let options = options.of(&sheet.name);
        match self.understand(&mut sheet, &options, progress) {
            Err(fault) if matches!(fault.site, Site::AmbiguousDates { .. }) => {
                self.ambiguous.push((sheet, fault));
                Ok(())
            }
            outcome => outcome,
        }
    }

    /// A short file takes the order of its dates from longer ones with the very same header.
    fn retry_ambiguous(&mut self, options: &Options) -> Result<()> {
        for (mut sheet, fault) in std::mem::take(&mut self.ambiguous) {
            let date_order = self.orders.get(&first_row(&sheet)).copied().flatten();
            if date_order.is_none() || sheet.is_transposed() {
                return Err(fault);
            }
            self.contents.findings.add_about(Kind::DateOrderBorrowed, &sheet.name);
            let options = Options { date_order, ..options.of(&sheet.name) };
            self.understand(&mut sheet, &options, &|_| {})?;
        }
        Ok(())
    }

    fn understand(
        &mut self,
        sheet: &mut Sheet,
        options: &Options,
        progress: &dyn Fn(f64),
    ) -> Result<()> {
        if options.layout == Some(Layout::Ignore) {
            self.contents.sources.push(Source::of_list(sheet, "nothing", "ignored"));
            return Ok(());
        }
        let Some(table) = tables::read(sheet, options, &mut self.contents.findings, progress)?
        else {
            let cause = if sheet.filled_rows(0).nth(1).is_some() { NO_TABLE } else { NO_ROWS };
            return self.skip(&sheet.name, is_aside(&sheet.name) || !sheet.has_digits(), cause);
        };
        let source = self.add(sheet, table)?;
        self.contents.sources.push(source);
        Ok(())
    }

    /// Puts a table with the others of its kind, and describes it.
    fn add(&mut self, sheet: &Sheet, table: Table) -> Result<Source> {
        match table {
            Table::Prices(prices) => {
                self.learn_from(sheet, &prices);
                if prices.are_of_another_field(sheet) {
                    self.contents.findings.add_about(Kind::OtherFieldSkipped, &sheet.name);
                    return Ok(Source { holds: "nothing".into(), ..prices.source });
                }
                for series in prices.series {
                    self.contents.series.add(series, &mut self.contents.findings)?;
                }
                Ok(prices.source)
            }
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
            Table::Sectors(sectors) => {
                let holds = format!("sectors of {}", count(sectors.entries(), "stock"));
                self.contents.sectors.merge(sectors);
                Ok(Source::of_list(sheet, &holds, "list"))
            }
        }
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
            self.contents.findings.add_about(Kind::LegacyEncoding, &sheet.name);
        }
    }

    /// A file that the user picked by itself must hold something; the rest of a folder need not.
    fn skip(&mut self, name: &str, harmless: bool, cause: &str) -> Result<()> {
        let fault = Fault::file(name, cause);
        if !harmless {
            return Err(fault);
        }
        self.first_skipped.get_or_insert(fault);
        self.contents.findings.add_about(Kind::FileSkipped, name);
        Ok(())
    }
}

fn first_row(sheet: &Sheet) -> String {
    let Some(row) = sheet.filled_rows(0).next() else { return String::new() };
    let cells: Vec<&str> = sheet.filled(row).take(20).map(|(_, cell)| cell).collect();
    cells.join("\n")
}

/// Part of an archive, a workbook or a folder, or named as documentation.
fn is_aside(name: &str) -> bool {
    let lower = name.to_lowercase();
    name.contains(INSIDE)
        || ["readme", "license", "licence", "notes"].iter().any(|word| lower.contains(word))
        || [".md", ".pdf", ".png", ".jpg", ".py", ".r"].iter().any(|end| lower.ends_with(end))
}

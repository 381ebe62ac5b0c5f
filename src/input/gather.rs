//! Takes the files' sheets one by one, and puts the table that each holds with the others of its kind.

use super::contents::Contents;
use super::tables::own::{OwnKind, OwnSheet};
use super::tables::{self, Holds, Prices, Table};
use super::unnamed::Unnamed;
use super::{Layout, Options, Overrides, Source};
use crate::finding::{Diagnostic, Error, Remedy, Result, Site, note};
use crate::sheet::names::{Likeness, from_title, likeness};
use crate::sheet::{Doubts, File, Habits, Owner, Previews, Sheet, Unpacker, limits};
use crate::text::count;
use std::collections::BTreeMap;
use std::mem::take;

/// A wider sheet holds more than one stock.
const WIDEST_FOR_ONE_STOCK: usize = 30;

const NOT_TEXT: &str = "it is not text, a workbook (xlsx, xls, ods), a file of R's or Parquet, or an \
    archive (zip, gzip, xz). Export the data as CSV, or state the encoding of UTF-16 that has no \
    byte-order mark.";
const NO_ROWS: &str = "it has no rows of data. Export it again, as CSV.";
const NO_FIGURES: &str =
    "it has no figures or sectors beside dates or tickers. Export the data as CSV.";
const NO_DATES: &str =
    "its rows have no dates, and those of the other files do. Add a column of dates.";

#[derive(Default)]
pub struct Gatherer {
    pub contents: Contents,
    pub doubts: Doubts,
    pub previews: Previews,
    habits: Habits,
    /// Sheets that cannot settle their dates or their numbers, which wait for the others.
    open: Vec<Sheet>,
    /// How many sheets of one security have been read under each header.
    lone_headers: BTreeMap<String, usize>,
    /// Sheets with a bad cell that may be one stock's, each with its header.
    faulty: Vec<(String, Error)>,
    /// Tables with no dates, which are strays if the others have them.
    undated: Vec<Prices>,
    unnamed: Vec<Unnamed>,
}

impl Gatherer {
    /// With no settings, for a first look. What is wrong with the files is left to whoever reads them.
    pub fn look_at(files: &[File], progress: &dyn Fn(f64)) -> Option<Self> {
        let mut gatherer = Self::default();
        gatherer.gather(files, &Options::default(), progress).ok().map(|()| gatherer)
    }

    pub fn gather(
        &mut self,
        files: &[File],
        options: &Options,
        progress: &dyn Fn(f64),
    ) -> Result<()> {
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
        self.contents.largest = largest.name.clone();

        options.check()?;
        let overrides = Overrides::new(options, files);
        let stated = |name: &str| overrides.stated(name);
        let mut unpacker = Unpacker::new(&stated);
        let mut done = 0.0;
        for file in &in_order {
            let share = file.bytes.len() as f64 / total.max(1) as f64;
            let mut take = |sheet: Sheet, progress: &dyn Fn(f64)| {
                self.habits.learn(&sheet.dialect);
                if sheet.dialect.is_open() {
                    self.open.push(sheet);
                    return Ok(());
                }
                self.read(sheet, &overrides, progress)
            };
            unpacker.open(file, &|part| progress(done + share * part), &mut take)?;
            done += share;
            progress(done);
        }
        for mut sheet in take(&mut self.open) {
            self.habits.lend(&mut sheet.dialect);
            self.read(sheet, &overrides, &|_| {})?;
        }
        self.add_unnamed()?;
        self.skip_faulty()?;
        self.add_undated()?;
        for fault in unpacker.unopened {
            self.contents.skipped.add(fault);
        }
        for name in unpacker.binaries {
            self.contents.skipped.add_tableless(&name, true, NOT_TEXT);
        }
        self.contents.unmatched_keys = overrides.unmatched();
        Ok(())
    }

    fn read(
        &mut self,
        mut sheet: Sheet,
        overrides: &Overrides,
        progress: &dyn Fn(f64),
    ) -> Result<()> {
        let options = overrides.of(&sheet.name);
        if let Some(named) = options.named.clone() {
            overrides.check_headings(&sheet)?;
            return self.keep_for_method(OwnSheet { named, sheet });
        } else if options.layout == Some(Layout::Ignore) {
            self.contents.sources.push(Source::of(&sheet, "nothing", "ignored"));
            return Ok(());
        } else if options.layout.is_none() {
            self.contents
                .unclaimed
                .extend(OwnKind::of(&sheet).map(|kind| (sheet.name.clone(), kind)));
        }
        let (outcome, columns) =
            tables::read(&mut sheet, &options, &mut self.contents.findings, progress);
        if !matches!(outcome, Ok(None)) || sheet.has_columns() {
            self.previews.add(&sheet, &columns);
            self.doubts.add_notation(&sheet, &mut self.contents.findings);
        }
        overrides.check_headings(&sheet)?;

        // A table in which no column gave a series is not understood.
        let is_understood =
            |table: &Table| !matches!(table, Table::Prices(prices) if prices.series.is_empty());
        let skipped = &mut self.contents.skipped;
        match outcome.map(|table| table.filter(is_understood)) {
            Ok(Some(table)) if table.is_empty() => skipped.add(Error::file(&sheet.name, NO_ROWS)),
            Ok(Some(Table::Prices(prices))) if Unnamed::may_be(&sheet, &columns, &prices) => {
                self.unnamed.push(Unnamed { sheet, columns, prices })
            }
            Ok(Some(table)) => self.add(&sheet, table)?,
            Ok(None) if sheet.is_a_table() => {
                self.doubts.add_columns(&sheet, &columns, Owner::Market, &[])
            }
            Ok(None) => {
                let cause =
                    if sheet.filled_rows(0).nth(1).is_some() { NO_FIGURES } else { NO_ROWS };
                skipped.add_tableless(&sheet.name, sheet.has_digits(), cause);
            }
            Err(fault) if *fault.site() == Site::Question => {
                let prices = match &fault.remedies[..] {
                    [Remedy::Choose { options, .. }] => &options[..],
                    _ => &[],
                };
                self.doubts.add_columns(&sheet, &columns, Owner::Market, prices);
            }
            Err(fault) if fault.spares_the_rest => skipped.add(fault),
            Err(fault) if may_be_one_stock(&sheet, &fault) => {
                self.faulty.push((sheet.dialect.signature, fault))
            }
            Err(fault) => return Err(fault),
        }
        Ok(())
    }

    fn keep_for_method(&mut self, own: OwnSheet) -> Result<()> {
        let Contents { own_sheets, sources, findings, .. } = &mut self.contents;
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
        let columns = own.look_over();
        self.previews.add(&own.sheet, &columns);
        self.doubts.add_notation(&own.sheet, findings);
        sources.push(Source::of(&own.sheet, own.holds(), "list"));
        own_sheets.push(own);
        Ok(())
    }

    fn add_unnamed(&mut self) -> Result<()> {
        let contested = Unnamed::contested(&self.unnamed);
        let has_fields = |sheet: &Sheet| contested.contains(&sheet.dialect.signature);
        let is_strange = |table: &Unnamed| {
            has_fields(&table.sheet) || table.is_strange_beside(&self.contents.series)
        };
        let (strange, fitting): (Vec<_>, Vec<_>) =
            take(&mut self.unnamed).into_iter().partition(is_strange);
        for Unnamed { sheet, columns, prices } in strange {
            let fields =
                prices.series.into_iter().map(|series| series.name).filter(|_| has_fields(&sheet));
            self.contents.findings.forget(&sheet.name);
            self.doubts.add_columns(&sheet, &columns, Owner::Market, &fields.collect::<Vec<_>>());
        }
        fitting
            .into_iter()
            .try_for_each(|table| self.add(&table.sheet, Table::Prices(table.prices)))
    }

    /// One stock's bad file is skipped if more files like it are good. Any other bad cell is refused.
    fn skip_faulty(&mut self) -> Result<()> {
        let bad = self.faulty.len();
        for (header, fault) in take(&mut self.faulty) {
            if self.lone_headers.get(&header).is_none_or(|&good| good <= bad) {
                return Err(fault);
            }
            self.contents.skipped.add(fault);
        }
        Ok(())
    }

    fn add_undated(&mut self) -> Result<()> {
        let Contents { series, sources, skipped, findings, .. } = &mut self.contents;
        let undated = self.undated.iter().flat_map(|prices| &prices.series);
        let are_strays =
            undated.map(|series| series.points.len() as u64).sum::<u64>() < series.points();
        for prices in take(&mut self.undated) {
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

    fn add(&mut self, sheet: &Sheet, table: Table) -> Result<()> {
        let contents = &mut self.contents;
        let source = match table {
            Table::Prices(prices) => self.add_prices(sheet, prices)?,
            Table::Flags(flags) => {
                contents.membership.merge(tables::flags::members(&flags.series));
                Source { holds: "membership".into(), ..flags.source }
            }
            Table::Splits(splits) => {
                let holds = count(splits.count(), "split");
                contents.splits.merge(splits);
                Source::of(sheet, &holds, "list")
            }
            Table::Membership { members, layout, sectors } => {
                contents.membership.merge(members);
                contents.membership.check_size(&sheet.name)?;
                let holds = if sectors.is_some() { "membership and sectors" } else { "membership" };
                contents.sectors.merge(sectors.unwrap_or_default());
                Source::of(sheet, holds, layout)
            }
            Table::PerhapsMembership { members, layout } => {
                members.check_size(&sheet.name)?;
                contents.guessed_members.push((sheet.name.clone(), members));
                Source::of(sheet, "membership", layout)
            }
            Table::Sectors(sectors) => {
                let holds = format!("sectors of {}", count(sectors.entries(), "stock"));
                contents.sectors.merge(sectors);
                Source::of(sheet, &holds, "list")
            }
            Table::Fund { fund, members, sectors } => {
                let sectors = sectors.unwrap_or_default();
                let with_sectors = if sectors.entries() > 0 { ", with sectors" } else { "" };
                let holds = format!("a fund of {}{with_sectors}", count(fund.holdings(), "stock"));
                contents.sectors.merge(sectors);
                contents.fund_members.merge(members.unwrap_or_default());
                contents.funds.push(fund);
                Source::of(sheet, &holds, "list")
            }
        };
        self.contents.sources.push(source);
        Ok(())
    }

    fn add_prices(&mut self, sheet: &Sheet, mut prices: Prices) -> Result<Source> {
        let Contents { side_tables, findings, .. } = &mut self.contents;
        if sheet.legacy_encoding && prices.series.iter().any(|series| !series.name.is_ascii()) {
            findings.add_about(legacy_encoding(), &sheet.name);
        }
        let (what, table) = match prices.holds {
            Holds::Quotes => return self.add_quotes(sheet, prices),
            Holds::Dividends => ("dividends", &mut side_tables.dividends),
            Holds::Factors => ("factors", &mut side_tables.factors),
            Holds::AnotherField => {
                findings.add_about(other_field_skipped(), &sheet.name);
                return Ok(Source { holds: "nothing".into(), ..prices.source });
            }
        };
        let holds = format!("{what} of {}", count(prices.series.len(), "stock"));
        table.append(&mut prices.series);
        Ok(Source { holds, ..prices.source })
    }

    fn add_quotes(&mut self, sheet: &Sheet, mut prices: Prices) -> Result<Source> {
        let mut source = prices.source.clone();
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
            *self.lone_headers.entry(sheet.dialect.signature.clone()).or_default() += 1;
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
}

/// A study cannot do without its index, nor without the many stocks of a wide table.
fn may_be_one_stock(sheet: &Sheet, fault: &Error) -> bool {
    let is_at_a_cell = matches!(fault.site(), Site::File { place, .. } if !place.is_empty());
    is_at_a_cell
        && sheet.columns() <= WIDEST_FOR_ONE_STOCK
        && likeness(from_title(&sheet.title)) == Likeness::Stock
}

fn other_field_skipped() -> Diagnostic {
    note("file_skipped").listing("Tables named after another field than the close were skipped")
}

fn legacy_encoding() -> Diagnostic {
    note("encoding_guessed")
        .in_files("Names were read in a legacy encoding, so check their spelling")
}

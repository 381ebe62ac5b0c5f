//! The stages in order: each sheet to what it holds, then everything to one market.

use super::align::{self, Aligned};
use super::cells::{Sheet, Unpacker};
use super::lists::{Membership, Sectors};
use super::merge::Gathered;
use super::names::Directory;
use super::prices::{self, Series};
use super::vocabulary::{Field, field};
use super::{
    Data, DateOrder, EQUAL_WEIGHT, File, INSIDE, Layout, Options, Source, benchmark, limits,
    warnings,
};
use crate::fault::{Fault, Result, Site};
use crate::finding::{Findings, Kind};
use crate::market::Market;
use crate::text::count;
use std::collections::BTreeMap;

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
    let (mut reader, mut unpacker, mut done) = (Reader::default(), Unpacker::new(options), 0.0);
    for file in files {
        let share = file.bytes.len() as f64 / total.max(1) as f64;
        let mut take = |sheet: Sheet, progress: &dyn Fn(f64)| reader.take(sheet, options, progress);
        unpacker.open(&file.name, &file.bytes, &|part| progress(done + share * part), &mut take)?;
        done += share;
        progress(done);
    }
    reader.retry_ambiguous(options)?;
    for name in unpacker.binaries {
        let cause = "it is not text, a workbook (xlsx, xls, ods), or a zip or gzip file. Export the data as CSV.";
        reader.skip(&name, is_aside(&name), cause)?;
    }
    reader.into_data(index, &largest.name)
}

#[derive(Default)]
struct Reader {
    gathered: Gathered,
    sectors: Sectors,
    membership: Membership,
    sources: Vec<Source>,
    findings: Findings,
    /// Why the first sheet that held nothing was skipped.
    first_skipped: Option<Fault>,
    /// The order of the dates under each header seen; `None` if files disagree.
    orders: BTreeMap<String, Option<DateOrder>>,
    ambiguous: Vec<(Sheet, Fault)>,
}

impl Reader {
    fn take(&mut self, mut sheet: Sheet, options: &Options, progress: &dyn Fn(f64)) -> Result<()> {
        let options = options.of(&sheet.name);
        match self.understand(&mut sheet, &options, progress) {
            Err(error @ Fault { site: Site::AmbiguousDates { .. }, .. }) => {
                self.ambiguous.push((sheet, error))
            }
            other => other?,
        }
        Ok(())
    }

    /// A short file takes the order of its dates from longer ones with the very same header.
    fn retry_ambiguous(&mut self, options: &Options) -> Result<()> {
        for (mut sheet, error) in std::mem::take(&mut self.ambiguous) {
            let order = self
                .orders
                .get(&first_row(&sheet))
                .copied()
                .flatten()
                .filter(|_| !sheet.is_transposed())
                .ok_or(error)?;
            self.findings.add_about(Kind::DateOrderBorrowed, &sheet.name);
            let options = Options { date_order: Some(order), ..options.of(&sheet.name) };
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
        let may_be = |layout| options.layout.is_none_or(|stated| stated == layout);
        let source = |sheet: &Sheet, holds: String, layout: &str| Source {
            holds,
            layout: layout.into(),
            ..Source::of(sheet)
        };
        if options.layout == Some(Layout::Ignore) {
            self.sources.push(source(sheet, "nothing".into(), "ignored"));
            return Ok(());
        }
        let members =
            if may_be(Layout::Membership) { self.membership.read(sheet, options)? } else { None };
        let mut sectors = may_be(Layout::Sectors).then(|| self.sectors.read(sheet)).flatten();
        if members.is_none()
            && sectors.is_none()
            && !matches!(options.layout, Some(Layout::Sectors))
            && let Some((series, source)) =
                prices::read(sheet, options, &mut self.findings, progress)?
        {
            return self.add_series(sheet, series, source);
        }
        if members.is_none() && sectors.is_none() && may_be(Layout::Sectors) {
            sectors = self.sectors.read_bare(sheet, options.layout.is_some());
        }
        match (members, sectors) {
            (Some(kind), None) => self.sources.push(source(sheet, "membership".into(), kind)),
            (Some(kind), Some(_)) => {
                self.sources.push(source(sheet, "membership and sectors".into(), kind))
            }
            (None, Some(entries)) => self.sources.push(source(
                sheet,
                format!("sectors of {}", count(entries, "stock")),
                "list",
            )),
            (None, None) => {
                let cause = match sheet.filled_rows(0).nth(1) {
                    None => "it has no rows of data. Export it again, as CSV.",
                    Some(_) => {
                        "no table was found. Prices need a column of dates (or of row numbers) and a header row; sectors need \"ticker\" and \"sector\"; membership needs \"ticker\", \"start\" and \"end\"."
                    }
                };
                self.skip(&sheet.name, is_aside(&sheet.name) || !sheet.has_digits(), cause)?;
            }
        }
        Ok(())
    }

    fn add_series(&mut self, sheet: &Sheet, all: Vec<Series>, mut source: Source) -> Result<()> {
        let decided = [DateOrder::Dmy, DateOrder::Mdy].into_iter().find(|&order| {
            source.dates.as_deref() == Some(super::timeline::Timeline::Ordered(order).describe())
        });
        if decided.is_some() {
            self.orders
                .entry(first_row(sheet))
                .and_modify(|known| *known = known.filter(|_| *known == decided))
                .or_insert(decided);
        }
        if !["UTF", "workbook"].iter().any(|sure| sheet.format.starts_with(sure))
            && all.iter().any(|series| !series.name.is_ascii())
        {
            self.findings.add_about(Kind::LegacyEncoding, &sheet.name);
        }
        if source.values.is_none() {
            for series in &all {
                let flags = series.points.iter().map(|point| (point.stamp, point.value != 0.0));
                self.membership.add_flags(&sheet.name, series.dated, &series.name, flags);
            }
            source.holds = "membership".into();
        } else if all.len() > 1
            && source.field.is_none()
            && field(&sheet.title) == Some(Field::Other)
        {
            self.findings.add_about(Kind::OtherFieldSkipped, &sheet.name);
            source.holds = "nothing".into();
        } else {
            all.into_iter().try_for_each(|series| self.gathered.add(series, &mut self.findings))?;
        }
        self.sources.push(source);
        Ok(())
    }

    /// A file that the user picked by itself must hold something; the rest of a folder need not.
    fn skip(&mut self, name: &str, harmless: bool, cause: &str) -> Result<()> {
        if !harmless {
            return Err(Fault::file(name, cause));
        }
        self.first_skipped.get_or_insert_with(|| Fault::file(name, cause));
        self.findings.add_about(Kind::FileSkipped, name);
        Ok(())
    }

    fn into_data(mut self, index: Option<&str>, largest: &str) -> Result<Data> {
        if self.gathered.is_empty() {
            let cause = "no prices were found. Add a file with dates and a price for each stock.";
            return Err(self.first_skipped.unwrap_or_else(|| Fault::file(largest, cause)));
        }
        let (mut stocks, findings) = (self.gathered.finish(), &mut self.findings);
        let candidates = stocks.iter().map(|series| series.name.clone()).collect();
        let index = benchmark::take(&mut stocks, index, findings)?;
        if stocks.is_empty() {
            return Err(Fault::file(
                largest,
                "there is an index but no stock to track it with. Add the stocks' prices.",
            ));
        } else if stocks.len() > limits::MOST_ASSETS {
            limits::check_series(largest, usize::MAX)?;
        }
        let adjusted = stocks.iter().any(|series| {
            series.field == Some(Field::Adjusted) || (series.id.is_some() && series.returns)
        });
        let mut directory = Directory::of(stocks.iter().map(|series| series.name.as_str()));
        for (place, series) in stocks.iter().enumerate() {
            let others: Vec<&String> = series
                .id
                .iter()
                .chain(&series.aliases)
                .filter(|name| directory.find(name).is_none())
                .collect();
            others.into_iter().for_each(|name| directory.add(name, place));
        }
        let Aligned { calendar, index: levels, mut assets } =
            align::align(index.as_ref(), stocks, findings)?;
        align::note_gaps(&assets, findings);
        self.sectors.apply(&mut assets, &directory, findings);
        let has_membership = self.membership.is_given();
        self.membership.apply(&mut assets, &directory, &calendar, findings)?;
        let (name, key, levels) = match index {
            Some(index) => (index.name.clone(), index.name, levels),
            None => (
                "Equal-weight index".into(),
                EQUAL_WEIGHT.into(),
                align::equal_weight(&calendar, &assets),
            ),
        };
        let market = Market::new(calendar, name, levels, assets);
        warnings::check(&market, adjusted, has_membership, findings);
        Ok(Data {
            market,
            sources: self.sources,
            findings: self.findings.finish(),
            candidates,
            index: key,
        })
    }
}

fn first_row(sheet: &Sheet) -> String {
    let cells = sheet.filled_rows(0).take(1).flat_map(|row| sheet.filled(row).take(20));
    cells.map(|cell| cell.1).collect::<Vec<_>>().join("\n")
}

/// Part of an archive, a workbook or a folder, or named as documentation.
fn is_aside(name: &str) -> bool {
    let lower = name.to_lowercase();
    name.contains(INSIDE)
        || ["readme", "license", "licence", "notes"].iter().any(|word| lower.contains(word))
        || [".md", ".pdf", ".png", ".jpg", ".py", ".r"].iter().any(|end| lower.ends_with(end))
}

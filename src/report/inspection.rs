//! What the files were understood to hold.

use crate::finding::Finding;
use crate::input::{Data, Source};
use crate::market::{Asset, Market, simple_returns};
use crate::text::count;
use serde::Serialize;
use std::fmt;

/// The returns that were read, and how. Serialise it for the data, or display it for a summary.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Inspection {
    dates: Vec<String>,
    index: Returns,
    assets: Vec<Returns>,
    #[serde(flatten)]
    overview: Overview,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Returns {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    sector: Option<String>,
    /// NaN, which JSON writes as `null`, where there is none.
    returns: Vec<f64>,
}

/// An inspection without the returns.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Overview {
    index_name: String,
    stocks: usize,
    rows: usize,
    first_date: String,
    last_date: String,
    frequency: &'static str,
    has_sectors: bool,
    has_membership: bool,
    from_returns: bool,
    files: Vec<Source>,
    pub coverage: Vec<Coverage>,
    /// Until they are answered, all else here rests on a guess.
    questions: Vec<Finding>,
    findings: Vec<Finding>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Coverage {
    pub date: String,
    pub quoted: usize,
    /// Quoted members.
    pub members: usize,
}

impl Overview {
    pub fn of(data: &Data) -> Self {
        let (market, last) = (&data.market, data.market.rows() - 1);
        let findings = data.all_findings();
        let samples = last.min(240);
        Self {
            index_name: market.index_name.clone(),
            stocks: market.assets.len(),
            rows: market.rows(),
            first_date: market.calendar.label(0),
            last_date: market.calendar.label(last),
            frequency: match market.calendar.periods_per_year() {
                None => "numbered",
                Some(300.0..) => "daily, weekends too",
                Some(200.0..) => "daily",
                Some(50.0..) => "weekly",
                Some(20.0..) => "fortnightly",
                Some(10.0..) => "monthly",
                Some(3.0..) => "quarterly",
                Some(2.0..) => "half-yearly",
                Some(_) => "yearly",
            },
            has_sectors: market.has_sectors(),
            has_membership: market.assets.iter().any(|asset| asset.spells.is_some()),
            from_returns: market.has_returns(),
            files: data.sources.clone(),
            coverage: (0..=samples)
                .map(|k| Coverage::on(market, (k as u64 * last as u64 / samples as u64) as usize))
                .collect(),
            questions: data.questions.clone(),
            findings,
        }
    }
}

impl Coverage {
    fn on(market: &Market, row: usize) -> Self {
        let (mut quoted, mut members) = (0, 0);
        for asset in market.assets.iter().filter(|asset| asset.quote(row).is_some()) {
            quoted += 1;
            members += usize::from(asset.is_member(market.calendar.stamps[row]));
        }
        Self { date: market.calendar.label(row), quoted, members }
    }
}

impl Inspection {
    pub(crate) fn of(data: &Data) -> Self {
        let market = &data.market;
        let asset = |asset: &Asset| Returns {
            name: asset.name.clone(),
            sector: asset.sector.clone(),
            returns: simple_returns(&asset.filled()),
        };
        Self {
            dates: (1..market.rows()).map(|row| market.calendar.label(row)).collect(),
            index: Returns {
                name: market.index_name.clone(),
                sector: None,
                returns: simple_returns(&market.index),
            },
            assets: market.as_listed().into_iter().map(asset).collect(),
            overview: Overview::of(data),
        }
    }
}

impl fmt::Display for Inspection {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let all = &self.overview;
        for file in all.files.iter().take(20) {
            describe(file, out)?;
        }
        if all.files.len() > 20 {
            writeln!(out, "and {}", count(all.files.len() - 20, "more file"))?;
        }
        writeln!(out, "\nIndex:    {}", all.index_name)?;
        let names: Vec<&str> = self.assets.iter().map(|asset| asset.name.as_str()).collect();
        writeln!(out, "Stocks:   {} ({})", all.stocks, crate::text::some_of(&names))?;
        let rows = count(all.rows, "row");
        writeln!(
            out,
            "Dates:    {} to {}, {rows}, {}",
            all.first_date, all.last_date, all.frequency
        )?;
        let quarters = (0..5).map(|k| &all.coverage[k * (all.coverage.len() - 1) / 4]);
        let counts: Vec<String> =
            quarters.map(|at| format!("{} on {}", at.quoted, at.date)).collect();
        write!(out, "Coverage: {}", counts.join(", "))?;
        for finding in all.questions.iter().chain(&all.findings) {
            write!(out, "\n{finding}")?;
        }
        Ok(())
    }
}

fn describe(file: &Source, out: &mut fmt::Formatter) -> fmt::Result {
    write!(out, "{}: {} ({}; {})", file.name, file.holds, file.layout, file.format)?;
    if let Some(values) = file.values {
        write!(out, ", as {}", values.describe())?;
    }
    if let Some(field) = &file.field {
        write!(out, " from \"{field}\"")?;
    }
    if let Some(dates) = &file.dates {
        write!(out, ", dates read {dates}")?;
    }
    writeln!(out)
}

//! All that the files hold, and how it becomes one market.

use super::align::{self, Aligned};
use super::merge::Gathered;
use super::names::Directory;
use super::tables::{Membership, Sectors, Series};
use super::vendors::Field;
use super::{Data, EQUAL_WEIGHT, Options, Source, benchmark, limits, screen};
use crate::fault::{Fault, Result};
use crate::finding::Findings;
use crate::market::Market;

#[derive(Default)]
pub struct Contents {
    pub series: Gathered,
    pub sectors: Sectors,
    pub membership: Membership,
    pub sources: Vec<Source>,
    pub findings: Findings,
}

impl Contents {
    /// `largest` is the file to name in an error that is no one file's fault.
    pub fn into_data(self, index: Option<&str>, options: &Options, largest: &str) -> Result<Data> {
        let Self { series, sectors, membership, sources, mut findings } = self;
        let mut stocks = series.finish();
        let candidates = stocks.iter().map(|series| series.name.clone()).collect();
        let mut index = benchmark::take(&mut stocks, index, &mut findings)?;
        if stocks.is_empty() {
            let cause = "there is an index but no stock to track it with. Add the stocks' prices.";
            return Err(Fault::file(largest, cause));
        }
        limits::check_assets(largest, stocks.len())?;
        if let (Some(index), Some(rows)) = (&mut index, options.index_shift) {
            screen::shift_index(index, &stocks, rows, &mut findings)?;
        }
        screen::exclude(&mut stocks, &options.exclude, &mut findings)?;
        let with_dividends = stocks.iter().any(includes_dividends);
        let directory = directory_of(&stocks);

        let mut aligned = align::align(index.as_ref(), stocks, &mut findings)?;
        let index_name = index.as_ref().map(|index| index.name.as_str());
        screen::prices(&mut aligned, index_name, &directory, options, &mut findings)?;
        let Aligned { calendar, index: levels, mut assets } = aligned;
        align::note_gaps(&assets, &mut findings);
        sectors.apply(&mut assets, &directory, &mut findings);
        membership.apply(&mut assets, &directory, &calendar, &mut findings)?;

        let setting = index_name.unwrap_or(EQUAL_WEIGHT).to_string();
        let (name, levels) = match index {
            Some(index) => (index.name, levels),
            None => ("Equal-weight index".into(), align::equal_weight(&calendar, &assets)),
        };
        let market = Market::new(calendar, name, levels, assets);
        screen::check(&market, with_dividends, &mut findings);
        Ok(Data { market, sources, findings: findings.finish(), candidates, index: setting })
    }
}

fn includes_dividends(series: &Series) -> bool {
    series.field == Some(Field::Adjusted) || (series.id.is_some() && series.returns)
}

/// Finds a stock by its name, or else by its identifier or a ticker that it once had.
fn directory_of(stocks: &[Series]) -> Directory {
    let mut directory = Directory::of(stocks.iter().map(|series| series.name.as_str()));
    for (place, series) in stocks.iter().enumerate() {
        let others = series.id.iter().chain(&series.aliases);
        let untaken: Vec<&String> = others.filter(|name| directory.find(name).is_none()).collect();
        for name in untaken {
            directory.add(name, place);
        }
    }
    directory
}

//! All that the files hold, and how it becomes one market.

use super::Directory;
use super::align::{self, Aligned};
use super::benchmark::{self, Benchmark};
use super::merge::Gathered;
use super::money::{self, Accounting, Rates, SideTables};
use super::skipped::Skipped;
use super::tables::own::{OwnKind, OwnSheet, Stocks};
use super::tables::{Fund, Membership, Sectors, Series};
use super::{Choices, Data, Source, limits, screen};
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, note, warning};
use crate::market::calendar::label;
use crate::market::{Bound, Calendar, Market, bound};
use std::mem::take;

/// A fund's first list is late if it comes after this share of the rows.
const LATE_PERCENT: usize = 90;

#[derive(Default)]
pub struct Contents {
    pub series: Gathered,
    pub side_tables: SideTables,
    pub rates: Rates,
    pub sectors: Sectors,
    pub membership: Membership,
    /// Tables that look like membership, each with its file's name.
    pub guessed_members: Vec<(String, Membership)>,
    pub funds: Vec<Fund>,
    /// The funds' dated lists, read as membership.
    pub fund_members: Membership,
    pub own_sheets: Vec<OwnSheet>,
    /// The sheets that could be a method's own, though none names them.
    pub unclaimed: Vec<(String, OwnKind)>,
    pub sources: Vec<Source>,
    pub skipped: Skipped,
    pub unmatched_keys: Vec<String>,
    pub findings: Findings,
    /// The file to name in an error that is no one file's fault.
    pub largest: String,
}

impl Contents {
    pub fn into_data(mut self, choices: &Choices) -> Result<Data> {
        let (index, end, options) =
            (choices.index.as_deref(), choices.end.as_ref(), &choices.input);
        let largest = &take(&mut self.largest);
        if self.series.is_empty() {
            return Err(self.skipped.first().unwrap_or_else(|| Error::file(largest, NO_PRICES)));
        }
        let findings = &mut self.findings;
        let mut stocks = take(&mut self.series).finish(findings)?;
        let candidates = benchmark::candidates(&stocks, &self.funds);
        let chosen = benchmark::take(&mut stocks, take(&mut self.funds), index, findings);
        let mut index = chosen.map_err(|fault| self.skipped.explain(fault))?;
        if stocks.is_empty() {
            let cause = "there is an index but no stock to track it with. Add the stocks' prices.";
            return Err(self
                .skipped
                .first_serious()
                .unwrap_or_else(|| Error::file(largest, cause)));
        }
        limits::check_assets(largest, stocks.len())?;
        let accounting = Accounting::settle(
            &mut stocks,
            index.series(),
            &mut self.side_tables,
            choices,
            findings,
        )?;
        screen::exclude(&mut stocks, &options.exclude, findings)?;
        if let Some(end) = end {
            cut_at(end, &mut index, &mut stocks)?;
        }
        if let Benchmark::Series(index) = &mut index {
            if let Some(rows) = options.index_shift {
                screen::shift_index(index, &stocks, rows, findings)?;
            }
            screen::leave_out_trackers(&mut stocks, index, options, findings);
        }
        let units = money::units(&stocks, index.series(), options, findings)?;
        let directory = directory_of(&stocks);
        let last_quote = stocks.iter().map(|stock| stock.span().1).max();

        let clues: Vec<_> = stocks.iter_mut().map(|stock| take(&mut stock.beside.clues)).collect();
        let mut aligned = align::align(index.series(), stocks, findings)?;
        let index_name = index.series().map(|index| index.name.as_str());
        let suspects =
            screen::prices(&mut aligned, index_name, &directory, &clues, options, findings)?;
        let money = accounting.count(&mut aligned, units, &self.rates, options, findings)?;
        let Aligned { calendar, index: levels, mut assets } = aligned;
        align::note_gaps(&assets, findings);
        self.sectors.apply(&mut assets, &directory, findings);
        let membership = self.all_membership(&index, &directory, assets.len(), &calendar);
        let mut findings = self.findings;
        membership.apply(&mut assets, &directory, &calendar, &mut findings)?;

        let levels = match &index {
            Benchmark::Series(_) => levels,
            Benchmark::Fund(fund) => fund.levels(&calendar, &assets, &directory, &mut findings)?,
            Benchmark::EqualWeight => align::equal_weight(&calendar, &assets),
        };
        let stocks = Stocks { assets: &assets, directory: &directory, calendar: &calendar };
        let own_tables = self
            .own_sheets
            .iter()
            .map(|own| own.read(&stocks, &mut findings))
            .collect::<Result<_>>()?;
        let is_the_index =
            |file: &str| matches!(&index, Benchmark::Fund(fund) if fund.source == file);
        for (file, kind) in self.unclaimed.iter().filter(|(file, _)| !is_the_index(file)) {
            if matches!(kind, OwnKind::Weights | OwnKind::DatedWeights) {
                findings.add_about(whose_weights(file, *kind), file);
            }
        }
        let later_row = last_quote.filter(|last| calendar.stamps.last() < Some(last));
        let later_row = later_row.map(|stamp| label(stamp, calendar.dated));
        let mut market = Market::new(calendar, index.name().into(), levels, assets);
        (market.money, market.own_tables) = (money, own_tables);
        screen::check(&market, &mut findings);
        accounting.finish(&mut market, &mut findings)?;
        self.skipped.report(&mut findings);
        for key in &self.unmatched_keys {
            findings.add_about(override_unused(), key);
        }
        Ok(Data {
            market,
            sources: self.sources,
            findings: findings.finish(),
            suspects,
            is_index_of_stocks: index.series().is_none(),
            candidates,
            index: index.setting().into(),
            unmatched_keys: self.unmatched_keys,
            later_row,
        })
    }

    /// The membership tables, and those of the doubtful ones that fit the prices.
    fn all_membership(
        &mut self,
        index: &Benchmark,
        directory: &Directory,
        stocks: usize,
        calendar: &Calendar,
    ) -> Membership {
        let mut membership = take(&mut self.membership);
        // A fund's list from the end of the prices says nothing of who could be held before.
        let late = calendar.stamps[calendar.stamps.len() * LATE_PERCENT / 100];
        let is_history = self.fund_members.first_list().is_some_and(|day| day < late);
        if is_history && !(matches!(index, Benchmark::Fund(_))) {
            membership.merge(take(&mut self.fund_members));
        }
        for (file, members) in take(&mut self.guessed_members) {
            if members.fits(directory, stocks, calendar) {
                self.findings.add_about(members_inferred(), &file);
                membership.merge(members);
            } else {
                self.sources.retain(|source| source.name != file);
                self.skipped.add_tableless(&file, true, NO_MEMBERS);
            }
        }
        membership
    }
}

const NO_PRICES: &str = "no prices were found. Add a file with dates and a price for each stock.";
const NO_MEMBERS: &str = "it lists dates and names, but few of them are stocks of these days. If it \
    is membership, head it \"date\" and \"tickers\".";

/// Drops the later rows before any screening or repair can see them.
fn cut_at(end: &Bound, index: &mut Benchmark, stocks: &mut Vec<Series>) -> Result<()> {
    let dated = stocks[0].dated;
    let end = end.as_end(dated)?;
    let first_stock = stocks.iter().map(|stock| stock.span().0).min();
    let first = first_stock.max(index.series().map(|index| index.span().0)).unwrap_or(end);
    if end <= first {
        return Err(bound::too_early(&label(first, dated)));
    }
    if let Benchmark::Series(index) = index {
        index.points.retain(|point| point.stamp <= end);
    }
    for stock in stocks.iter_mut() {
        stock.points.retain(|point| point.stamp <= end);
    }
    stocks.retain(|stock| !stock.points.is_empty());
    Ok(())
}

/// Finds a stock by its name, or else by its identifier or a ticker that it once had.
pub(super) fn directory_of(stocks: &[Series]) -> Directory {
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

fn whose_weights(file: &str, kind: OwnKind) -> Diagnostic {
    let read_as = if kind == OwnKind::Weights {
        "a fund's holdings"
    } else {
        "a fund's holdings or the index's members"
    };
    let given = serde_json::json!([{"kind": "given", "file": file}]);
    warning("whose_weights")
        .sentence(format!("{file} was read as {read_as}. It could be a portfolio of your own."))
        .offering([Remedy::apply("methods", given, "backtest it as yours")])
}

fn override_unused() -> Diagnostic {
    note("override_unused").listing("Settings for files that are not here were not used")
}

fn members_inferred() -> Diagnostic {
    note("membership_inferred")
        .in_files("Dates and tickers with no known header were read as the index's members")
}

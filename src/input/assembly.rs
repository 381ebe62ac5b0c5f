//! From all that the files hold to one market, in five stages. Each takes what the one before gives.

use super::align::{self, Aligned};
use super::benchmark::{self, Benchmark};
use super::contents::Contents;
use super::money::{self, Accounting};
use super::screen::{self, Suspect};
use super::series::{Series, directory_of};
use super::tables::Membership;
use super::tables::own::{OwnKind, Stocks};
use super::{Choices, Data, Directory};
use crate::finding::{Diagnostic, Error, Remedy, Result, note, warning};
use crate::market::calendar::label;
use crate::market::{Bound, Market, Money, bound};
use crate::sheet::limits;
use std::mem::take;

/// A fund's first list is late if it comes after this share of the rows.
const LATE_PERCENT: usize = 90;

const NO_PRICES: &str = "no prices were found. Add a file with dates and a price for each stock.";
const NO_STOCKS: &str = "there is an index but no stock to track it with. Add the stocks' prices.";
const NO_MEMBERS: &str = "it lists dates and names, but few of them are stocks of these days. If it \
    is membership, head it \"date\" and \"tickers\".";

/// The index and the stocks, each on its own dates.
struct Universe {
    index: Benchmark,
    stocks: Vec<Series>,
    candidates: Vec<String>,
}

/// The same on one calendar, screened, and in one currency.
struct Priced {
    aligned: Aligned,
    directory: Directory,
    money: Money,
    suspects: Vec<Suspect>,
    later_row: Option<String>,
}

impl Contents {
    pub fn into_data(mut self, choices: &Choices) -> Result<Data> {
        let mut universe = self.choose_index(choices)?;
        let accounting = self.part_dividends(&mut universe, choices)?;
        self.narrow(&mut universe, choices)?;
        let Universe { index, stocks, candidates } = universe;
        let mut priced = self.put_on_one_calendar(&index, stocks, &accounting, choices)?;
        let (suspects, later_row) = (take(&mut priced.suspects), priced.later_row.take());
        let market = self.make_market(&index, priced, &accounting)?;

        self.report_unused(&index);
        Ok(Data {
            market,
            sources: self.sources,
            previews: vec![],
            questions: vec![],
            findings: self.findings.finish(),
            suspects,
            is_index_of_stocks: index.series().is_none(),
            candidates,
            index: index.setting().into(),
            unmatched_keys: self.unmatched_keys,
            later_row,
        })
    }

    fn choose_index(&mut self, choices: &Choices) -> Result<Universe> {
        if self.series.is_empty() {
            return Err(self
                .skipped
                .first()
                .unwrap_or_else(|| Error::file(&self.largest, NO_PRICES)));
        }
        let mut stocks = take(&mut self.series).finish(&mut self.findings)?;
        let candidates = benchmark::candidates(&stocks, &self.funds);
        let stated = choices.index.as_deref();
        let index = benchmark::take(&mut stocks, take(&mut self.funds), stated, &mut self.findings);
        let index = index.map_err(|fault| self.skipped.explain(fault))?;
        if stocks.is_empty() {
            let skipped = self.skipped.first_serious();
            return Err(skipped.unwrap_or_else(|| Error::file(&self.largest, NO_STOCKS)));
        }
        limits::check_assets(&self.largest, stocks.len())?;
        Ok(Universe { index, stocks, candidates })
    }

    /// Gives each stock what the tables of dividends, factors and splits say of it.
    fn part_dividends<'a>(
        &mut self,
        universe: &mut Universe,
        choices: &'a Choices,
    ) -> Result<Accounting<'a>> {
        let Universe { index, stocks, .. } = universe;
        self.splits.give_to(stocks);
        Accounting::settle(
            stocks,
            index.series(),
            &mut self.side_tables,
            choices,
            &mut self.findings,
        )
    }

    /// Leaves the stocks and the dates that the settings ask for. Screening never sees the rest.
    fn narrow(&mut self, universe: &mut Universe, choices: &Choices) -> Result<()> {
        let (Universe { index, stocks, .. }, options) = (universe, &choices.input);
        screen::exclude(stocks, &options.exclude, &mut self.findings)?;
        if let Some(end) = &choices.end {
            cut_at(end, index, stocks)?;
        }
        if let Benchmark::Series(index) = index {
            if let Some(rows) = options.index_shift {
                screen::shift_index(index, stocks, rows, &mut self.findings)?;
            }
            screen::leave_out_trackers(stocks, index, options, &mut self.findings);
        }
        Ok(())
    }

    fn put_on_one_calendar(
        &mut self,
        index: &Benchmark,
        mut stocks: Vec<Series>,
        accounting: &Accounting,
        choices: &Choices,
    ) -> Result<Priced> {
        let (options, findings) = (&choices.input, &mut self.findings);
        let units = money::units(&stocks, index.series(), options, findings)?;
        let directory = directory_of(&stocks);
        let last_quote = stocks.iter().map(|stock| stock.span().1).max();
        let clues: Vec<_> = stocks.iter_mut().map(|stock| take(&mut stock.beside.clues)).collect();

        let mut aligned = align::align(index.series(), stocks, findings)?;
        let index_name = index.series().map(|index| index.name.as_str());
        let suspects =
            screen::prices(&mut aligned, index_name, &directory, &clues, options, findings)?;
        let money = accounting.count(&mut aligned, units, &self.rates, options, findings)?;
        align::note_gaps(&aligned.assets, findings);

        let later_row = last_quote.filter(|last| aligned.calendar.stamps.last() < Some(last));
        let later_row = later_row.map(|stamp| label(stamp, aligned.calendar.dated));
        Ok(Priced { aligned, directory, money, suspects, later_row })
    }

    /// Adds the sectors, the members and the methods' own tables, and makes any index that is not a series.
    fn make_market(
        &mut self,
        index: &Benchmark,
        priced: Priced,
        accounting: &Accounting,
    ) -> Result<Market> {
        let membership = self.all_membership(index, &priced);
        let Priced {
            aligned: Aligned { calendar, index: levels, mut assets },
            directory,
            money,
            ..
        } = priced;
        let findings = &mut self.findings;
        self.sectors.apply(&mut assets, &directory, findings);
        membership.apply(&mut assets, &directory, &calendar, findings)?;
        let levels = match index {
            Benchmark::Series(_) => levels,
            Benchmark::Fund(fund) => fund.levels(&calendar, &assets, &directory, findings)?,
            Benchmark::EqualWeight => align::equal_weight(&calendar, &assets),
        };
        let stocks = Stocks { assets: &assets, directory: &directory, calendar: &calendar };
        let own_tables = self.own_sheets.iter().map(|own| own.read(&stocks, findings));
        let own_tables = own_tables.collect::<Result<_>>()?;

        let mut market = Market::new(calendar, index.name().into(), levels, assets);
        (market.money, market.own_tables) = (money, own_tables);
        screen::check(&market, findings);
        accounting.finish(&mut market, findings)?;
        Ok(market)
    }

    /// The membership tables, and those of the doubtful ones that fit the prices.
    fn all_membership(&mut self, index: &Benchmark, priced: &Priced) -> Membership {
        let Aligned { calendar, assets, .. } = &priced.aligned;
        let mut membership = take(&mut self.membership);
        // A fund's list from the end of the prices says nothing of who could be held before.
        let late = calendar.stamps[calendar.stamps.len() * LATE_PERCENT / 100];
        let is_history = self.fund_members.first_list().is_some_and(|day| day < late);
        if is_history && !(matches!(index, Benchmark::Fund(_))) {
            membership.merge(take(&mut self.fund_members));
        }
        for (file, members) in take(&mut self.guessed_members) {
            if members.fits(&priced.directory, assets.len(), calendar) {
                self.findings.add_about(members_inferred(), &file);
                membership.merge(members);
            } else {
                self.sources.retain(|source| source.name != file);
                self.skipped.add_tableless(&file, true, NO_MEMBERS);
            }
        }
        membership
    }

    fn report_unused(&mut self, index: &Benchmark) {
        let is_the_index =
            |file: &str| matches!(index, Benchmark::Fund(fund) if fund.source == file);
        for (file, kind) in self.unclaimed.iter().filter(|(file, _)| !is_the_index(file)) {
            if matches!(kind, OwnKind::Weights | OwnKind::DatedWeights) {
                self.findings.add_about(whose_weights(file, *kind), file);
            }
        }
        self.skipped.report(&mut self.findings);
        for key in &self.unmatched_keys {
            self.findings.add_about(override_unused(), key);
        }
    }
}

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

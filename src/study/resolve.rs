//! From the chosen settings and the data to a study that is ready to run.

use super::Settings;
use super::settings::{MethodList, Plan};
use super::young::note_short_histories;
use crate::backtest::{Horizon, Rules};
use crate::finding::{Error, Finding, Findings, Remedy, Result};
use crate::input::{Choices, Data, Dividends};
use crate::market::{Market, Window, bound};
use crate::method::{self, Contender, Context, Strategy};
use crate::setting::written;
use crate::text::count;

const FEWEST_ROWS: usize = 4;

/// Settings that have been checked against the data, and are ready to run.
pub struct Study {
    /// Those that are used: what was chosen, with the defaults and what the data decided.
    pub settings: Settings,
    pub rules: Rules,
    /// One for each entry of `methods`.
    pub lineup: Vec<Contender>,
    pub findings: Vec<Finding>,
}

impl Study {
    pub fn new(data: &Data, chosen: &Settings) -> Result<Self> {
        let study = Self::resolve(data, chosen, Horizon::Backtest)?;
        study.check_room_to_run(&data.market)?;
        Ok(study)
    }

    /// For today's orders, which need a full window and no row after it.
    pub fn for_today(data: &Data, chosen: &Settings) -> Result<Self> {
        Self::resolve(data, chosen, Horizon::Backtest)
            .or_else(|_| Self::resolve(data, chosen, Horizon::LastRow))
    }

    fn resolve(data: &Data, chosen: &Settings, horizon: Horizon) -> Result<Self> {
        let (market, mut findings) = (&data.market, Findings::default());
        data.check_answered()?;
        let plan = Plan::of(chosen.keys())?;
        let choices = as_read(chosen.choices()?, data);
        check_length(market, &choices)?;
        let rules = Rules::of(chosen.keys(), market, plan.preset, horizon, &mut findings)?;
        let context = Context {
            market,
            window: rules.window,
            rebalances: rules.rows.len(),
            periods_per_year: rules.periods_per_year,
            assets: Window::new(market, rules.rows[0], rules.window).assets(),
            seed: rules.seed,
            preset: plan.preset,
            is_taxed: rules.tax.is_some(),
        };
        let listed = plan.methods.as_ref().map(|list| list.0.as_slice());
        let (lineup, methods) = method::resolve(listed, &context, &mut findings)?;
        note_short_histories(market, &rules, &lineup, &mut findings);

        let plan = Plan { methods: Some(MethodList(methods)), ..plan };
        let used = [written(&plan), written(&choices), written(&rules)].into_iter().flatten();
        Ok(Self {
            settings: Settings::of(used.collect()),
            rules,
            lineup,
            findings: findings.finish(),
        })
    }

    /// The method at this place in the settings, if it chooses stocks.
    pub fn strategy(&self, place: usize) -> Result<&Strategy> {
        match self.lineup.get(place) {
            Some(Contender::Stocks(strategy)) => Ok(strategy),
            Some(Contender::Fund(_)) => {
                Err(Error::backtest("An index fund is one purchase, and has no stocks to list.")
                    .or(Remedy::other("choose another method")))
            }
            None => Err(Error::setting("methods", format!("there is no method number {place}."))),
        }
    }

    /// All that choose stocks.
    pub fn strategies(&self) -> impl Iterator<Item = &Strategy> {
        self.lineup.iter().filter_map(Contender::strategy)
    }
}

/// The choices, with what the files decided of the index and the dividends.
fn as_read(choices: Choices, data: &Data) -> Choices {
    let (index, money) = (Some(data.index.clone()), &data.market.money);
    match money.pays_dividends {
        true => Choices {
            index,
            dividends: Dividends::Paid,
            index_returns: money.index_returns,
            ..choices
        },
        false => Choices { index, dividends: Dividends::AsGiven, ..choices },
    }
}

fn check_length(market: &Market, choices: &Choices) -> Result<()> {
    if market.rows() >= FEWEST_ROWS {
        Ok(())
    } else if choices.end.is_some() {
        Err(bound::too_early(&market.calendar.label(0)))
    } else {
        Err(Error::backtest(format!(
            "The files have {} in common, and a backtest needs at least {FEWEST_ROWS}. Add more history.",
            count(market.rows(), "date")
        )))
    }
}

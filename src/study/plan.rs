//! The one check that all settings pass, and the defaults that follow the data.

use super::methods::{self, Context};
use super::settings::Settings;
use crate::backtest::{Costs, Period, Rules, Schedule, Strategy};
use crate::fault::{Fault, Result, within};
use crate::finding::{Finding, Findings, Kind, Remedy};
use crate::input::Data;
use crate::market::{Market, Window};
use crate::text::count;

/// The largest whole number that JavaScript holds exactly.
const LARGEST_SEED: u64 = (1 << 53) - 1;

pub struct Plan {
    /// With every default written out, so that later defaults cannot change the result.
    pub settings: Settings,
    pub rules: Rules,
    pub strategies: Vec<Strategy>,
    pub findings: Vec<Finding>,
}

impl Plan {
    pub fn new(data: &Data, given: &Settings) -> Result<Self> {
        let (market, mut settings, mut findings) =
            (&data.market, given.clone(), Findings::default());
        settings.index = Some(data.index.clone());
        let known = market.calendar.periods_per_year();
        if given.periods_per_year.or(known).is_none() {
            findings.add(Kind::YearAssumed);
        }
        let periods_per_year = within(
            "periods_per_year",
            *settings.periods_per_year.get_or_insert(known.unwrap_or(252.0)),
            1.0,
            1e6,
        )?;
        let window = window(market, &mut settings, periods_per_year, &mut findings)?;
        let lag = within(
            "lag",
            *settings.lag.get_or_insert(0),
            0.0,
            (market.rows() - window - 2) as f64,
        )? as usize;
        let rows = rows(market, &mut settings, (window, lag, periods_per_year), &mut findings)?;
        let costs = costs(market, &mut settings)?;
        let seed = *settings.seed.get_or_insert(0);
        if seed > LARGEST_SEED {
            return Err(Fault::setting(
                "seed",
                format!("use a whole number up to {LARGEST_SEED}."),
            ));
        }
        let assets = Window::new(market, rows[0], window).assets();
        let rules = Rules {
            window,
            rows,
            lag,
            periods_per_year,
            costs,
            algorithm: *settings.solver.get_or_insert_default(),
        };
        let context = Context { market, rules: &rules, assets, seed };
        let strategies = methods::resolve(&mut settings.methods, &context, &mut findings)?;
        Ok(Self { settings, rules, strategies, findings: findings.finish() })
    }
}

fn window(
    market: &Market,
    settings: &mut Settings,
    per_year: f64,
    findings: &mut Findings,
) -> Result<usize> {
    let returns = market.rows() - 1;
    if returns < 3 {
        return Err(Fault::backtest(format!(
            "The files have {} in common, and a backtest needs at least 4. Add more history.",
            count(market.rows(), "date")
        )));
    }
    let three_years = if per_year == 252.0 { 750 } else { (3.0 * per_year).round() as usize };
    let usual = if 3 * returns >= 4 * three_years { three_years } else { (returns / 2).max(2) };
    if settings.window.is_none() && usual != three_years {
        findings.add(Kind::ShortHistory { window: usual });
    }
    let window = *settings.window.get_or_insert(usual as u32) as usize;
    if !(2..returns).contains(&window) {
        let cause = format!(
            "the data has {}, so the window must be from 2 to {}, not {window}.",
            count(returns, "return"),
            returns - 1
        );
        return Err(Fault::setting("window", cause));
    }
    Ok(window)
}

/// The rows of the fits, from the first that has a stock to choose.
fn rows(
    market: &Market,
    settings: &mut Settings,
    (window, lag, per_year): (usize, usize, f64),
    findings: &mut Findings,
) -> Result<Vec<usize>> {
    let every = |period: Period| Schedule::Rows {
        rows: (per_year / period.per_year()).round().max(1.0) as u32,
    };
    let schedule = match settings.rebalance.unwrap_or(Schedule::Period(Period::Monthly)) {
        Schedule::Rows { rows } => {
            Schedule::Rows { rows: within("rebalance.rows", rows, 1.0, 1e9)? }
        }
        Schedule::Period(period) if !market.calendar.dated => every(period),
        schedule
            if settings.rebalance.is_none()
                && schedule.rows(&market.calendar, window, lag).is_empty() =>
        {
            findings.add(Kind::NoMonthEnd);
            every(Period::Monthly)
        }
        schedule => schedule,
    };
    settings.rebalance = Some(schedule);
    let mut rows = schedule.rows(&market.calendar, window, lag);
    if rows.is_empty() {
        return Err(Fault::setting("rebalance", "no such period ends after the first window.")
            .or(Remedy::other("rebalance more often"))
            .or(Remedy::lower("window")));
    }
    let first = rows.iter().position(|&row| Window::new(market, row, window).assets() > 0).ok_or_else(|| {
        let cause = format!("No stock is a member with {} in a row and a price that moves, on any rebalance date.", count(window, "return"));
        Fault::backtest(cause).or(Remedy::lower("window")).or(Remedy::other("check the membership table"))
    })?;
    if first > 0 {
        findings.add(Kind::LateStart { date: market.calendar.label(rows[first]) });
    }
    Ok(rows.split_off(first))
}

fn costs(market: &Market, settings: &mut Settings) -> Result<Costs> {
    let whole_shares = *settings.whole_shares.get_or_insert(false);
    if whole_shares && market.assets.iter().any(|asset| asset.from_returns) {
        return Err(Fault::setting(
            "whole_shares",
            "the files hold returns, which cannot count shares.",
        )
        .or(Remedy::set("whole_shares", false, "fractional shares"))
        .or(Remedy::other("give prices")));
    }
    Ok(Costs {
        capital: within("capital", *settings.capital.get_or_insert(1e6), 1e-6, 1e15)?,
        per_trade: within("fee_per_trade", *settings.fee_per_trade.get_or_insert(5.0), 0.0, 1e15)?,
        proportional: within("fee_bps", *settings.fee_bps.get_or_insert(0.0), 0.0, 5000.0)? / 1e4,
        whole_shares,
    })
}

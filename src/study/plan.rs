//! The one check that all settings pass, and the defaults that follow the data.

use super::settings::Settings;
use crate::account::Costs;
use crate::backtest::{Period, Rules, Schedule};
use crate::fault::{Fault, Result, within};
use crate::finding::{Finding, Findings, Kind, Remedy};
use crate::input::Data;
use crate::linalg::sorted_by;
use crate::market::{Market, Window};
use crate::method::{self, Context, Strategy};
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
        if let Some(preset) = settings.preset {
            preset.fill(&mut settings);
        }
        let periods_per_year = periods_per_year(market, &mut settings, &mut findings)?;
        let window = window(market, &mut settings, periods_per_year, &mut findings)?;
        let longest_lag = (market.rows() - window - 2) as f64;
        let lag = within("lag", *settings.lag.get_or_insert(0), 0.0, longest_lag)? as usize;
        let timing = Timing { window, lag, periods_per_year };
        let schedule = timing.schedule(market, settings.rebalance, &mut findings)?;
        settings.rebalance = Some(schedule);
        let rows = timing.rows(market, schedule, &mut findings)?;
        let (capital, costs) = money(market, &mut settings)?;
        let context = Context {
            market,
            window,
            rebalances: rows.len(),
            periods_per_year,
            assets: Window::new(market, rows[0], window).assets(),
            seed: seed(&mut settings)?,
        };
        let strategies = method::resolve(&mut settings.methods, &context, &mut findings)?;
        let mut rules = Rules {
            window,
            rows,
            lag,
            periods_per_year,
            rows_per_year: periods_per_year,
            capital,
            costs,
            unquoted: settings.unquoted.unwrap_or_default(),
            algorithm: *settings.solver.get_or_insert_default(),
        };
        let follows_calendar = given.calendar_years.unwrap_or(given.periods_per_year.is_none());
        if let Some(rows) = unusual_year(market, &rules) {
            findings.add(Kind::UnusualYear {
                rows,
                usual: periods_per_year,
                followed: follows_calendar,
            });
            settings.calendar_years = Some(follows_calendar);
            if follows_calendar {
                rules.rows_per_year = rows;
            }
        }
        note_short_histories(market, &rules, &mut findings);
        Ok(Self { settings, rules, strategies, findings: findings.finish() })
    }
}

fn periods_per_year(
    market: &Market,
    settings: &mut Settings,
    findings: &mut Findings,
) -> Result<f64> {
    let known = settings.periods_per_year.or(market.calendar.periods_per_year());
    if known.is_none() {
        findings.add(Kind::YearAssumed);
    }
    within("periods_per_year", *settings.periods_per_year.insert(known.unwrap_or(252.0)), 1.0, 1e6)
}

/// The rows in a calendar year of the backtest, if that is far from the usual count. Holidays put
/// a short backtest a few days out by themselves.
fn unusual_year(market: &Market, rules: &Rules) -> Option<f64> {
    let years = market.calendar.years_from(rules.start())?;
    let rows = (market.rows() - 1 - rules.start()) as f64;
    let gap = (rows / rules.periods_per_year - years).abs();
    (gap > 0.05 * years && gap > 10.0 / 365.25).then_some(rows / years)
}

/// Names the members that were quoted at a rebalance, but had not been for a whole window.
fn note_short_histories(market: &Market, rules: &Rules, findings: &mut Findings) {
    let mut late = vec![];
    for asset in market.as_listed() {
        let Some(first) = (0..market.rows()).find(|&row| asset.quote(row).is_some()) else {
            continue;
        };
        let is_missed = |&&row: &&usize| {
            row < first + rules.window
                && asset.quote(row).is_some()
                && asset.is_member(market.calendar.stamps[row])
        };
        let missed: Vec<&usize> = rules.rows.iter().filter(is_missed).collect();
        if let Some(&&last) = missed.last() {
            late.push((asset, missed.len(), last));
        }
    }
    for (asset, _, last) in sorted_by(&late, |&(_, missed, _)| -(missed as f64)) {
        let until = format!("until {}", market.calendar.label(last));
        findings.add_event(Kind::ShortHistory, &asset.name, &until);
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
        findings.add(Kind::ShortWindow { window: usual });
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

/// What the rows of the fits depend on.
struct Timing {
    window: usize,
    lag: usize,
    periods_per_year: f64,
}

impl Timing {
    fn schedule(
        &self,
        market: &Market,
        given: Option<Schedule>,
        findings: &mut Findings,
    ) -> Result<Schedule> {
        let schedule = given.unwrap_or(Schedule::Period(Period::Monthly));
        let period = match schedule {
            Schedule::Period(period) => period,
            Schedule::Rows { rows } => {
                return within("rebalance.rows", rows, 1.0, 1e9).and(Ok(schedule));
            }
        };
        let rows = (self.periods_per_year / period.per_year()).round().max(1.0) as u32;
        if !market.calendar.dated {
            Ok(Schedule::Rows { rows })
        } else if given.is_none()
            && schedule.rows(&market.calendar, self.window, self.lag).is_empty()
        {
            findings.add(Kind::NoMonthEnd);
            Ok(Schedule::Rows { rows })
        } else {
            Ok(schedule)
        }
    }

    /// The rows of the fits, from the first that has a stock to choose.
    fn rows(
        &self,
        market: &Market,
        schedule: Schedule,
        findings: &mut Findings,
    ) -> Result<Vec<usize>> {
        let mut rows = schedule.rows(&market.calendar, self.window, self.lag);
        if rows.is_empty() {
            return Err(Fault::setting("rebalance", "no such period ends after the first window.")
                .or(Remedy::other("rebalance more often"))
                .or(Remedy::lower("window")));
        }
        let has_stocks = |&row: &usize| Window::new(market, row, self.window).assets() > 0;
        let Some(first) = rows.iter().position(has_stocks) else {
            let returns = count(self.window, "return");
            let cause = format!(
                "No stock is a member with {returns} in a row and a price that moves, on any \
                 rebalance date."
            );
            return Err(Fault::backtest(cause)
                .or(Remedy::lower("window"))
                .or(Remedy::other("check the membership table")));
        };
        if first > 0 {
            findings.add(Kind::LateStart { date: market.calendar.label(rows[first]) });
        }
        Ok(rows.split_off(first))
    }
}

/// The capital, and the costs of trading.
fn money(market: &Market, settings: &mut Settings) -> Result<(f64, Costs)> {
    let whole_shares = *settings.whole_shares.get_or_insert(false);
    if whole_shares && market.has_returns() {
        let cause = "the files hold returns, which cannot count shares.";
        return Err(Fault::setting("whole_shares", cause)
            .or(Remedy::set("whole_shares", false, "fractional shares"))
            .or(Remedy::other("give prices")));
    }
    let capital = within("capital", *settings.capital.get_or_insert(1e6), 1e-6, 1e15)?;
    let per_trade = within("fee_per_trade", *settings.fee_per_trade.get_or_insert(5.0), 0.0, 1e15)?;
    let basis_points = within("fee_bps", *settings.fee_bps.get_or_insert(0.0), 0.0, 5000.0)?;
    Ok((capital, Costs { per_trade, proportional: basis_points / 1e4, whole_shares }))
}

fn seed(settings: &mut Settings) -> Result<u64> {
    let seed = *settings.seed.get_or_insert(0);
    if seed > LARGEST_SEED {
        return Err(Fault::setting("seed", format!("use a whole number up to {LARGEST_SEED}.")));
    }
    Ok(seed)
}

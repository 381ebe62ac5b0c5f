//! The usual year, window and schedule of a market, their checks, and the rows of the fits.

use super::schedule::{Period, Schedule};
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, note, warning, within};
use crate::market::{Bound, Market, Stamp, Window};
use crate::text::{brief, count};

const TRADING_DAYS: f64 = 252.0;
/// The paper's window.
const THREE_YEARS_OF_DAYS: usize = 750;
/// A variance needs this many rows, however they are spaced.
const SHORTEST_HISTORY: f64 = 12.0;
/// A count of years may be this far from the calendar's, as a share of it.
const YEARS_TOLERANCE: f64 = 0.05;
/// Holidays put a short backtest this far out by themselves.
const HOLIDAYS_IN_YEARS: f64 = 10.0 / 365.25;

/// Which rows are fitted.
#[derive(Clone, Copy, PartialEq)]
pub enum Horizon {
    /// Those of the schedule, each with a row after its trade.
    Backtest,
    /// The last alone, for orders from a history that is too short for a backtest.
    LastRow,
}

pub fn usual_periods(market: &Market, findings: &mut Findings) -> f64 {
    market.calendar.periods_per_year().unwrap_or_else(|| {
        findings.add(year_assumed());
        TRADING_DAYS
    })
}

/// Three years, or half of a history that is under four.
pub fn usual_window(market: &Market, per_year: f64, findings: &mut Findings) -> usize {
    let returns = market.rows() - 1;
    let three_years = if per_year == TRADING_DAYS {
        THREE_YEARS_OF_DAYS
    } else {
        (3.0 * per_year).round() as usize
    };
    let usual = if 3 * returns >= 4 * three_years { three_years } else { (returns / 2).max(2) };
    if usual != three_years {
        findings.add(short_window(usual));
    }
    usual
}

pub fn three_months(per_year: f64) -> usize {
    (per_year / 4.0).round().max(SHORTEST_HISTORY) as usize
}

pub fn check_window(market: &Market, window: usize, horizon: Horizon) -> Result<()> {
    let returns = market.rows() - 1;
    let longest = returns - usize::from(horizon == Horizon::Backtest);
    if !(2..=longest).contains(&window) {
        let cause = format!(
            "the data has {}, so the window must be from 2 to {longest}, not {window}.",
            count(returns, "return")
        );
        return Err(Error::setting("window", cause));
    }
    Ok(())
}

pub fn check_lag(market: &Market, window: usize, lag: usize, horizon: Horizon) -> Result<()> {
    if horizon == Horizon::Backtest {
        within("lag", lag as f64, 0.0, (market.rows() - window - 2) as f64)?;
    }
    Ok(())
}

/// The usual count, unless the rows from the first trade on are far from it in a calendar year.
pub fn rows_per_year(
    market: &Market,
    first_trade: usize,
    usual: f64,
    findings: &mut Findings,
) -> f64 {
    let Some(years) = market.calendar.years_from(first_trade) else { return usual };
    let rows = (market.rows() - 1 - first_trade) as f64;
    let gap = (rows / usual - years).abs();
    if gap <= YEARS_TOLERANCE * years || gap <= HOLIDAYS_IN_YEARS {
        return usual;
    }
    findings.add(calendar_years(rows / years, usual));
    rows / years
}

/// What the rows of the fits depend on.
pub struct Timing<'a> {
    pub market: &'a Market,
    pub periods_per_year: f64,
    pub window: usize,
    pub lag: usize,
}

impl Timing<'_> {
    /// Monthly, by the dates if a month ends after the first window, and otherwise by a count of rows.
    pub fn usual_schedule(&self, findings: &mut Findings) -> Schedule {
        let (calendar, monthly) = (&self.market.calendar, Schedule::Period(Period::Monthly));
        if calendar.dated {
            if !monthly.rows(calendar, self.window, self.lag).is_empty() {
                return monthly;
            }
            findings.add(no_month_end());
        }
        self.in_rows(Period::Monthly)
    }

    fn in_rows(&self, period: Period) -> Schedule {
        Schedule::Rows { rows: (self.periods_per_year / period.per_year()).round().max(1.0) as u32 }
    }

    /// The rows of the fits, from the first that has a stock to choose.
    pub fn rows(
        &self,
        schedule: Schedule,
        start: Option<&Bound>,
        horizon: Horizon,
        findings: &mut Findings,
    ) -> Result<Vec<usize>> {
        let market = self.market;
        if horizon == Horizon::LastRow {
            return Ok(vec![market.rows() - 1]);
        }
        let start = start.map(|start| start.as_start(market.calendar.dated)).transpose()?;
        let schedule = match schedule {
            Schedule::Rows { rows } => {
                within("rebalance.rows", rows, 1.0, 1e9).and(Ok(schedule))?
            }
            Schedule::Period(period) if !market.calendar.dated => self.in_rows(period),
            Schedule::Period(_) => schedule,
        };
        let mut rows = schedule.rows(&market.calendar, self.window, self.lag);
        if rows.is_empty() {
            return Err(Error::setting("rebalance", "no such period ends after the first window.")
                .or(Remedy::other("rebalance more often"))
                .or(Remedy::lower("window")));
        }
        if let Some(start) = start {
            rows = self.rows_from(start, rows, findings)?;
        }
        let has_stocks = |&row: &usize| Window::new(market, row, self.window).assets() > 0;
        let Some(first) = rows.iter().position(has_stocks) else {
            let returns = count(self.window, "return");
            let cause = format!(
                "No stock is a member with {returns} in a row and a price that moves, on any \
                 rebalance date."
            );
            return Err(Error::backtest(cause)
                .or(Remedy::lower("window"))
                .or(Remedy::other("check the membership table")));
        };
        if first > 0 {
            findings.add(late_start(&market.calendar.label(rows[first])));
        }
        Ok(rows.split_off(first))
    }

    fn rows_from(
        &self,
        start: Stamp,
        mut rows: Vec<usize>,
        findings: &mut Findings,
    ) -> Result<Vec<usize>> {
        let calendar = &self.market.calendar;
        let earlier = rows.partition_point(|&row| calendar.stamps[row] < start);
        if earlier == rows.len() {
            let last = calendar.label(rows[earlier - 1]);
            return Err(Error::setting(
                "start",
                format!("it is after the last rebalance, at {last}."),
            ));
        }
        if start < calendar.stamps[self.window - 1] {
            findings.add(start_in_window(&calendar.label(rows[0])));
        }
        Ok(rows.split_off(earlier))
    }
}

fn year_assumed() -> Diagnostic {
    note("year_assumed")
        .sentence("The rows are numbered, not dated, so a year is taken to be 252 rows.")
        .offering([Remedy::Override { key: "periods_per_year".into() }])
}

fn calendar_years(rows: f64, usual: f64) -> Diagnostic {
    let (rows, usual) = (brief(rows, 1), brief(usual, 1));
    note("calendar_years").sentence(format!(
        "The dates have {rows} rows a year, not {usual}, so yearly figures follow the calendar."
    ))
}

fn short_window(window: usize) -> Diagnostic {
    note("short_window").sentence(format!(
        "The history is short, so the window is half of it ({}) rather than three years.",
        count(window, "return")
    ))
}

fn no_month_end() -> Diagnostic {
    note("no_month_end")
        .sentence("No month ends after the first window, so rebalances are counted in rows.")
}

fn late_start(date: &str) -> Diagnostic {
    note("late_start")
        .sentence(format!("No stock is eligible before {date}, so the backtest starts there."))
}

fn start_in_window(date: &str) -> Diagnostic {
    warning("late_start").sentence(format!(
        "The first window is not full by the chosen start, so the first rebalance is at {date}."
    ))
}

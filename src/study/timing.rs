//! The window, the lag and the rows of the fits, from the settings or else from the data.

use super::Settings;
use crate::backtest::{Period, Schedule};
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, note, warning, within};
use crate::market::{Market, Stamp, Window};
use crate::text::count;

/// The window must leave `rows_after` rows.
pub fn window(
    market: &Market,
    settings: &mut Settings,
    per_year: f64,
    rows_after: usize,
    findings: &mut Findings,
) -> Result<usize> {
    let returns = market.rows() - 1;
    if returns < 3 {
        if settings.end.is_some() {
            return Err(crate::market::bound::too_early(&market.calendar.label(0)));
        }
        return Err(Error::backtest(format!(
            "The files have {} in common, and a backtest needs at least 4. Add more history.",
            count(market.rows(), "date")
        )));
    }
    let three_years = if per_year == 252.0 { 750 } else { (3.0 * per_year).round() as usize };
    let usual = if 3 * returns >= 4 * three_years { three_years } else { (returns / 2).max(2) };
    if settings.window.is_none() && usual != three_years {
        findings.add(short_window(usual));
    }
    let window = *settings.window.get_or_insert(usual as u32) as usize;
    if !(2..=returns - rows_after).contains(&window) {
        let cause = format!(
            "the data has {}, so the window must be from 2 to {}, not {window}.",
            count(returns, "return"),
            returns - rows_after
        );
        return Err(Error::setting("window", cause));
    }
    Ok(window)
}

pub fn lag_and_rows(
    market: &Market,
    settings: &mut Settings,
    window: usize,
    periods_per_year: f64,
    findings: &mut Findings,
) -> Result<(usize, Vec<usize>)> {
    let longest_lag = (market.rows() - window - 2) as f64;
    let lag = within("lag", *settings.lag.get_or_insert(0), 0.0, longest_lag)? as usize;
    let start = settings.start.as_ref().map(|start| start.as_start(market.calendar.dated));
    let timing = Timing { window, lag, periods_per_year, start: start.transpose()? };
    let schedule = timing.schedule(market, settings.rebalance, findings)?;
    settings.rebalance = Some(schedule);
    Ok((lag, timing.rows(market, schedule, findings)?))
}

/// What the rows of the fits depend on.
struct Timing {
    window: usize,
    lag: usize,
    periods_per_year: f64,
    start: Option<Stamp>,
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
            findings.add(no_month_end());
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
            return Err(Error::setting("rebalance", "no such period ends after the first window.")
                .or(Remedy::other("rebalance more often"))
                .or(Remedy::lower("window")));
        }
        if let Some(start) = self.start {
            rows = self.rows_from(start, rows, market, findings)?;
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
        market: &Market,
        findings: &mut Findings,
    ) -> Result<Vec<usize>> {
        let calendar = &market.calendar;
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

//! The one check that all settings pass, and the defaults that follow the data.

use super::preset::Preset;
use super::{Settings, tax, timing};
use crate::account::Costs;
use crate::backtest::Rules;
use crate::finding::{Diagnostic, Error, Finding, Findings, Remedy, Result, note, within};
use crate::input::{Data, Dividends};
use crate::linalg::sorted_by;
use crate::market::{Market, Window};
use crate::method::{self, Context, Strategy};
use crate::text::{brief, count};

/// The largest whole number that JavaScript holds exactly.
const LARGEST_SEED: u64 = (1 << 53) - 1;

/// Settings that have been checked against the data, and are ready to run.
pub struct Study {
    /// With every default written out, so that later defaults cannot change the result.
    pub settings: Settings,
    pub rules: Rules,
    pub strategies: Vec<Strategy>,
    pub findings: Vec<Finding>,
}

impl Study {
    pub fn new(data: &Data, given: &Settings) -> Result<Self> {
        let study = Self::make(data, given, false)?;
        study.check_room_to_run(&data.market)?;
        Ok(study)
    }

    /// For today's orders, which need a full window and no row after it. They settle, unless the
    /// settings say otherwise.
    pub fn for_today(data: &Data, given: &Settings) -> Result<Self> {
        let given = &Settings { settle: given.settle.or(Some(true)), ..given.clone() };
        Self::make(data, given, false).or_else(|_| Self::make(data, given, true))
    }

    fn make(data: &Data, given: &Settings, only_last_row: bool) -> Result<Self> {
        let (market, mut settings, mut findings) =
            (&data.market, given.clone(), Findings::default());
        settings.index = Some(data.index.clone());
        if market.money.pays_dividends {
            (settings.dividends, settings.index_returns) =
                (Some(Dividends::Paid), market.money.index_returns);
        } else if settings.dividends.is_some() {
            settings.dividends = Some(Dividends::AsGiven);
        }
        let periods_per_year = periods_per_year(market, &mut settings, &mut findings)?;
        if let Some(preset) = settings.preset {
            preset.fill(&mut settings, periods_per_year);
        }
        let rows_after = usize::from(!only_last_row);
        let window =
            timing::window(market, &mut settings, periods_per_year, rows_after, &mut findings)?;
        let (lag, rows) = if only_last_row {
            (0, vec![market.rows() - 1])
        } else {
            timing::lag_and_rows(market, &mut settings, window, periods_per_year, &mut findings)?
        };
        let min_history =
            within("min_history", settings.min_history.unwrap_or(window as u32), 2.0, 1e9)?;
        let (capital, costs) = money(market, &mut settings)?;
        let tax = tax::rules(market, &mut settings, &mut findings)?;
        let context = Context {
            market,
            window,
            rebalances: rows.len(),
            periods_per_year,
            assets: Window::new(market, rows[0], window).assets(),
            seed: seed(&mut settings)?,
            trading: settings.preset.map(Preset::trading),
            is_practical: settings.preset == Some(Preset::Practical),
            settles: settings.settle.unwrap_or(false),
            is_taxed: tax.is_some(),
        };
        let strategies = method::resolve(&mut settings.methods, &context, &mut findings)?;
        let mut rules = Rules {
            window,
            min_history: window.min(min_history as usize),
            rows,
            lag,
            periods_per_year,
            rows_per_year: periods_per_year,
            capital,
            deposit: within("deposit", settings.deposit.unwrap_or(0.0), -1e15, 1e15)?,
            costs,
            tax,
            unquoted: settings.unquoted.unwrap_or_default(),
            algorithm: *settings.solver.get_or_insert_default(),
        };
        let follows_calendar = given.calendar_years.unwrap_or(given.periods_per_year.is_none());
        if let Some(rows) = unusual_year(market, &rules) {
            findings.add(calendar_years(rows, periods_per_year, follows_calendar));
            settings.calendar_years = Some(follows_calendar);
            if follows_calendar {
                rules.rows_per_year = rows;
            }
        }
        if let Some(sweep) = &settings.sweep {
            sweep.check()?;
        }
        note_short_histories(market, &rules, &strategies, &mut findings);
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
        findings.add(year_assumed());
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

/// Names the members that were quoted at a rebalance, but had not been for long enough.
fn note_short_histories(
    market: &Market,
    rules: &Rules,
    strategies: &[Strategy],
    findings: &mut Findings,
) {
    let strategies: Vec<_> =
        strategies.iter().filter(|one| !one.method.needs_no_history()).collect();
    if strategies.is_empty() {
        return;
    }
    let admitting = strategies.iter().filter(|strategy| strategy.method.admits_young()).count();
    let (rows, of) = match admitting {
        _ if admitting == 0 || rules.min_history == rules.window => (rules.window, ""),
        _ if admitting == strategies.len() => (rules.min_history, ""),
        _ => (rules.window, ", except by Compact"),
    };
    let mut late = vec![];
    for asset in market.as_listed() {
        let Some(first) = (0..market.rows()).find(|&row| asset.quote(row).is_some()) else {
            continue;
        };
        let is_missed = |&&row: &&usize| {
            row < first + rows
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
        findings.add_event(short_history(rows, of), &asset.name, &until);
    }
}

/// The capital, and the costs of trading.
fn money(market: &Market, settings: &mut Settings) -> Result<(f64, Costs)> {
    let whole_shares = *settings.whole_shares.get_or_insert(false);
    if whole_shares && market.has_returns() {
        let cause = "the files hold returns, which cannot count shares.";
        return Err(Error::setting("whole_shares", cause)
            .or(Remedy::set("whole_shares", false, "fractional shares"))
            .or(Remedy::other("give prices")));
    }
    let capital = within("capital", *settings.capital.get_or_insert(1e6), 1e-6, 1e15)?;
    let per_trade = within("fee_per_trade", *settings.fee_per_trade.get_or_insert(5.0), 0.0, 1e15)?;
    let basis_points = within("fee_bps", *settings.fee_bps.get_or_insert(0.0), 0.0, 5000.0)?;
    let lot_size = within("lot_size", settings.lot_size.unwrap_or(1), 1.0, 1e9)?;
    let round_lot = whole_shares.then_some(lot_size.into());
    Ok((capital, Costs::new(per_trade, basis_points / 1e4, round_lot)))
}

fn seed(settings: &mut Settings) -> Result<u64> {
    let seed = *settings.seed.get_or_insert(0);
    if seed > LARGEST_SEED {
        return Err(Error::setting("seed", format!("use a whole number up to {LARGEST_SEED}.")));
    }
    Ok(seed)
}

fn year_assumed() -> Diagnostic {
    note("year_assumed")
        .sentence("The rows are numbered, not dated, so a year is taken to be 252 rows.")
        .offering([Remedy::Override { key: "periods_per_year".into() }])
}

fn calendar_years(rows: f64, usual: f64, is_followed: bool) -> Diagnostic {
    let (rows, usual) = (brief(rows, 1), brief(usual, 1));
    let outcome = if is_followed {
        "so yearly figures follow the calendar"
    } else {
        "but yearly figures count rows, as set"
    };
    let follow = Remedy::apply("calendar_years", true, "follow the calendar");
    note("calendar_years")
        .sentence(format!("The dates have {rows} rows a year, not {usual}, {outcome}."))
        .offering((!is_followed).then_some(follow))
}

fn short_history(rows: usize, of: &str) -> Diagnostic {
    note("short_history")
        .listing(format!("Stocks with under {} of history were left out{of}", count(rows, "row")))
}

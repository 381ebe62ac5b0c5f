//! Today's orders: the backtest's own step, taken once from a person's account on the last row.

mod balance;
mod list;

pub use list::{OrderLine, Orders};

use crate::account::{Account, Fill, Target};
use crate::backtest::{Fitter, Review, Rules};
use crate::fault::{Fault, Result, within};
use crate::finding::{
    Diagnostic, Finding, Findings, Remedy, Severity, most_serious_first, note, warning,
};
use crate::input::{Data, File, Positions};
use crate::market::{Market, Window, simulated};
use crate::method::{
    ClusterCache, Fit, Held, RiskModel, RiskSettings, Strategy, Workspace, headline,
};
use crate::qp::support;
use crate::study::{Settings, Study};
use crate::text::count;
use balance::Balance;
use std::time::{SystemTime, UNIX_EPOCH};

/// Prices may be this many days old without a word.
const FRESH_DAYS: i32 = 7;
/// The stamp of 1 January 1970.
const EPOCH_STAMP: i32 = 2_440_588;

/// The account that [`orders`](crate::orders) starts from. The default is the settings' capital, in cash.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct OrderRequest {
    /// A broker's export of positions, or a ticker and a number on each line.
    pub holdings: Option<File>,
    /// Added to any cash in the holdings; negative to withdraw.
    pub cash: Option<f64>,
    /// Allows parts of a share.
    pub fractional: bool,
    /// If this is given, a finding says when the last prices are over a week older.
    pub now: Option<SystemTime>,
}

/// One rebalance of an account.
struct Step {
    fit: Fit,
    target: Target,
    fill: Fill,
    after: Account,
}

/// `method` is a place in the settings. Without one, it is the headline method.
pub fn today(
    data: &Data,
    settings: &Settings,
    method: Option<usize>,
    request: &OrderRequest,
    clusters: &mut ClusterCache,
) -> Result<Orders> {
    let (market, last) = (&data.market, data.market.rows() - 1);
    let study = Study::for_today(data, settings)?;
    let strategy = chosen(&study.strategies, method)?;
    let (method, caps) = (&*strategy.method, strategy.method.caps());
    let mut findings = Findings::default();
    let positions = match &request.holdings {
        Some(file) => Positions::read(file, market, &mut findings)?,
        None => Positions::none(market),
    };
    let standing = open_account(market, &study, &positions, request);
    let usual = if request.holdings.is_some() { 0.0 } else { study.rules.capital };
    let added = within("cash", request.cash.unwrap_or(usual), -1e15, 1e15)?;
    let before = with_cash(&standing, last, added, &positions)?;

    // A grid search scores its pairs at this account's size.
    let rules = Rules { capital: before.value(), costs: before.costs, ..study.rules.clone() };
    let window = rules.tradable_window(market, last, method.admits_young())?;
    let quote = |id: usize| rules.unquoted.quote(&market.assets[id], last);
    let mut workspace = Workspace::new(clusters);
    let mut rebalance = |account: &Account| -> Result<Step> {
        let held = Held::of(&window, account, &quote);
        let fit = Fitter::new(market, &rules, method).fit(&window, &held, &mut workspace);
        let fit = fit.map_err(|fault| fault.in_method(strategy.place))?;
        let (target, mut after) = (fit.target(&window, account, caps), account.fork());
        let fill = after.trade(last, target.clone(), &quote).map_err(|insolvency| {
            Fault::backtest(format!("The {insolvency}."))
                .or(Remedy::raise("cash"))
                .or(Remedy::other("choose a method with fewer stocks"))
        })?;
        Ok(Step { fit, target, fill, after })
    };
    // Cash that would be left idle anyway pays a withdrawal, which then adds no trade.
    let is_within_cash = added < 0.0 && standing.cash() >= -added;
    let unhurried = is_within_cash.then(|| rebalance(&standing).ok()).flatten();
    let Step { fit, target, fill, after } =
        match unhurried.filter(|step| step.after.cash() >= -added) {
            Some(mut step) => {
                step.after.deposit(last, added).map_err(|_| nothing_to_invest(&positions))?;
                step
            }
            None => rebalance(&before)?,
        };

    let mut review = Review::new(market, caps, after.costs);
    review.findings = findings;
    review.fit(&fit, &window.date());
    review.trades(&fill, fit.overrun);
    let mut findings = review.findings;
    note_trades(market, &window, &after, &target, &fill, &mut findings);
    note_age(market, request.now, &mut findings);
    for name in &positions.names_left_alone() {
        findings.add_about(left_alone(), name);
    }

    let risk = method.risk().unwrap_or(RiskSettings::usual(rules.periods_per_year));
    let (risk_model, index) = RiskModel::new(risk, &window, &mut workspace)?;
    // Until stocks are sold, a withdrawal is a debt, and an error counted on it would mean nothing.
    let as_held = if added < 0.0 { &standing } else { &before };
    let balance =
        Balance::new(market, &window, &risk_model, &index, [as_held, &after], added < 0.0);
    let mut orders = Orders::new(market, &strategy.name, [&before, &after], &target, balance);
    orders.left_alone = positions.names_left_alone();
    orders.unpriced = positions.left_alone;
    orders.findings = with_those_of_the_data(findings, data);
    Ok(orders)
}

fn chosen(strategies: &[Strategy], place: Option<usize>) -> Result<&Strategy> {
    let kinds: Vec<&str> = strategies.iter().map(|strategy| strategy.kind).collect();
    let place = place.unwrap_or(headline(&kinds));
    let missing = || Fault::setting("methods", format!("there is no method number {place}."));
    strategies.get(place).ok_or_else(missing)
}

/// The person's account at the last prices.
fn open_account(
    market: &Market,
    study: &Study,
    positions: &Positions,
    request: &OrderRequest,
) -> Account {
    let last = market.rows() - 1;
    let prices: Vec<f64> = market.assets.iter().map(|asset| asset.last_price(last)).collect();
    let mut shares = positions.quantities.clone();
    if market.has_returns() {
        for id in support(&shares) {
            shares[id] /= prices[id];
        }
    }
    let is_whole = !request.fractional && !market.has_returns();
    let round_lot = is_whole.then_some(study.settings.lot_size.unwrap_or(1).into());
    let costs = study.rules.costs.with_round_lot(round_lot);
    Account::open(last, positions.cash, &shares, prices, costs)
}

/// The account once cash has been added to it, or withdrawn.
fn with_cash(standing: &Account, row: usize, added: f64, positions: &Positions) -> Result<Account> {
    let (mut account, value) = (standing.fork(), standing.value());
    match account.deposit(row, added) {
        Ok(()) if account.value() >= 1e-6 => Ok(account),
        Err(insolvency) if added < 0.0 && value > 0.0 => {
            Err(Fault::setting("cash", format!("the {insolvency}."))
                .or(Remedy::other("withdraw less")))
        }
        _ => Err(nothing_to_invest(positions)),
    }
}

fn nothing_to_invest(positions: &Positions) -> Fault {
    let unpriced = match positions.names_left_alone().as_slice() {
        [] => String::new(),
        names => format!(", since the data has no prices for {}", crate::text::some_of(names)),
    };
    Fault::setting("cash", format!("there is nothing to invest{unpriced}."))
        .or(Remedy::other("give some cash"))
        .or(Remedy::other("add current holdings"))
}

fn note_trades(
    market: &Market,
    window: &Window,
    after: &Account,
    target: &Target,
    fill: &Fill,
    findings: &mut Findings,
) {
    let mut list = |diagnostic, id: usize| findings.add_about(diagnostic, &market.assets[id].name);
    for id in support(&target.weights) {
        let is_explained = fill.put_off.contains(&id) || fill.not_bought.contains(&id);
        if after.shares(id) == 0.0 && !is_explained {
            list(share_too_dear(), id);
        }
    }
    for trade in after.ledger().trades_on(fill.row) {
        if fill.sold_unquoted.contains(&trade.asset) {
            list(old_price(), trade.asset);
        } else if window.place_of(trade.asset).is_none() {
            list(sold_ineligible(), trade.asset);
        }
    }
}

fn note_age(market: &Market, now: Option<SystemTime>, findings: &mut Findings) {
    let Some(elapsed) = now.and_then(|now| now.duration_since(UNIX_EPOCH).ok()) else { return };
    let today = EPOCH_STAMP + (elapsed.as_secs() / 86_400).min(1_000_000) as i32;
    let last = market.rows() - 1;
    let days = today.saturating_sub(market.calendar.stamps[last]);
    if market.calendar.dated && days > FRESH_DAYS {
        findings.add(old_data(&market.calendar.label(last), days as usize));
    }
}

/// A wrong price makes wrong orders. The data's notes are left to the report, but for its label.
fn with_those_of_the_data(mut own: Findings, data: &Data) -> Vec<Finding> {
    if data.market.is_simulated {
        own.add(simulated::label());
    }
    let mut findings = own.finish();
    findings
        .extend(data.findings.iter().filter(|found| found.severity == Severity::Warning).cloned());
    most_serious_first(findings)
}

fn left_alone() -> Diagnostic {
    note("left_alone").listing("Holdings with no prices in the data are neither counted nor traded")
}

fn share_too_dear() -> Diagnostic {
    note("share_too_dear").listing("The capital does not stretch to a whole share of these stocks")
}

fn old_price() -> Diagnostic {
    warning("old_price").listing("The last known price of these stocks is older than this list")
}

fn sold_ineligible() -> Diagnostic {
    note("sold_ineligible")
        .listing("Holdings that are not in the index, or have too little history, are sold")
}

fn old_data(date: &str, days: usize) -> Diagnostic {
    warning("old_price").sentence(format!(
        "The last prices are from {date}, {} ago. Add fresh ones before you trade.",
        count(days, "day")
    ))
}

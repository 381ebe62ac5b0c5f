//! Today's orders: the backtest's own step, taken once from a person's account on the last row.

mod balance;
mod list;
mod opening;
mod prices;

pub use list::{OrderLine, Orders};

use crate::account::{Account, Fill, Target};
use crate::backtest::{Fitter, Review, Rules};
use crate::fault::{Fault, Result, within};
use crate::finding::{
    Diagnostic, Finding, Findings, Remedy, Severity, most_serious_first, note, warning,
};
use crate::input::{AccountReading, Data, File, Positions};
use crate::market::{Market, Window, simulated};
use crate::method::{
    ClusterCache, Fit, Held, RiskModel, RiskSettings, Strategy, Workspace, headline,
};
use crate::qp::support;
use crate::study::{Settings, Study};
use balance::{Balance, Pressure};
use std::collections::BTreeMap;
use std::time::SystemTime;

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
    /// Lines of the holdings, each with the stock that it is, or with an empty name to leave it
    /// alone. A line goes by its ISIN or its ticker.
    pub matches: BTreeMap<String, String>,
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
    match prices::without_partial_rows(data) {
        Some(whole) => {
            at_last_prices(&whole, settings, method, request, &mut ClusterCache::default())
        }
        None => at_last_prices(data, settings, method, request, clusters),
    }
}

/// What the holdings of a request are understood to be, whether or not they give a list.
pub fn reading(market: &Market, request: &OrderRequest) -> Result<Option<AccountReading>> {
    Ok(positions(market, request, &mut Findings::default())?.reading)
}

fn positions(
    market: &Market,
    request: &OrderRequest,
    findings: &mut Findings,
) -> Result<Positions> {
    match &request.holdings {
        Some(file) => Positions::read(file, market, &request.matches, findings),
        None => Ok(Positions::none(market)),
    }
}

fn at_last_prices(
    data: &Data,
    settings: &Settings,
    method: Option<usize>,
    request: &OrderRequest,
    clusters: &mut ClusterCache,
) -> Result<Orders> {
    let (market, last) = (&data.market, data.market.rows() - 1);
    let study = Study::for_today(data, settings)?;
    let strategy = chosen(&study.strategies, method)?;
    study.check_room_for_orders(market, strategy)?;
    let (method, caps) = (&*strategy.method, strategy.method.caps());
    let mut findings = Findings::default();
    prices::review(data, request.now, &mut findings);
    let positions = positions(market, request, &mut findings)?;
    let standing = opening::account(market, &study, &positions, request);
    let usual = if request.holdings.is_some() { 0.0 } else { study.rules.capital };
    let added = within("cash", request.cash.unwrap_or(usual), -1e15, 1e15)?;
    let before = opening::with_cash(&standing, last, added, &positions)?;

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
        let fill = after.trade(last, target.clone(), &quote);
        let fill =
            fill.map_err(|insolvency| opening::unpaid(&insolvency, market, added, &account.costs))?;
        Ok(Step { fit, target, fill, after })
    };
    // Cash that would be left idle anyway pays a withdrawal, which then adds no trade.
    let is_within_cash = added < 0.0 && standing.cash() >= -added;
    let unhurried = is_within_cash.then(|| rebalance(&standing).ok()).flatten();
    let Step { fit, target, fill, after } = match unhurried
        .filter(|step| step.after.cash() >= -added)
    {
        Some(mut step) => {
            step.after.deposit(last, added).map_err(|_| opening::nothing_to_invest(&positions))?;
            step
        }
        None => rebalance(&before)?,
    };

    let mut review = Review::new(market, caps, after.costs);
    review.findings = findings;
    review.finer_shares = vec![Remedy::other("allow parts of a share"), Remedy::other("add cash")];
    review.fit(&fit, &window.date());
    review.trades(&fill, fit.overrun);
    let mut findings = review.findings;
    note_trades(market, &window, &after, &target, &fill, &mut findings);

    let risk = method.risk().unwrap_or(RiskSettings::usual(rules.periods_per_year));
    let (risk_model, index) = RiskModel::new(risk, &window, &mut workspace)?;
    // Until stocks are sold, a withdrawal is a debt, and an error counted on it would mean nothing.
    let as_held = if added < 0.0 { &standing } else { &before };
    let pressure = Pressure::on([as_held, &after], added, caps);
    let balance = Balance::new(market, &window, &risk_model, &index, [as_held, &after], pressure);
    let mut orders = Orders::new(market, &strategy.name, [&before, &after], &target, balance);
    orders.account_for(positions);
    orders.demonstration = prices::demonstration(market, request.now);
    orders.findings = with_those_of_the_data(findings, data);
    Ok(orders)
}

fn chosen(strategies: &[Strategy], place: Option<usize>) -> Result<&Strategy> {
    let kinds: Vec<&str> = strategies.iter().map(|strategy| strategy.kind).collect();
    let place = place.unwrap_or(headline(&kinds));
    let missing = || Fault::setting("methods", format!("there is no method number {place}."));
    strategies.get(place).ok_or_else(missing)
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
        let is_explained = [&fill.put_off, &fill.not_bought, &fill.required_not_held]
            .iter()
            .any(|ids| ids.contains(&id));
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

/// A wrong price makes wrong orders. The data's notes are left to the report, but for its label.
fn with_those_of_the_data(mut own: Findings, data: &Data) -> Vec<Finding> {
    if data.market.is_simulated {
        own.add(simulated::label());
    }
    let mut findings = own.finish();
    findings.extend(
        data.all_findings().into_iter().filter(|found| found.severity == Severity::Warning),
    );
    most_serious_first(findings)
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

//! Today's orders: the backtest's own step, taken once from a person's account on the last row.

mod balance;
mod day;
mod list;
mod opening;
mod prices;
mod record;
mod step;
mod tax_curve;
mod taxes;

pub use list::{OrderLine, Orders};
pub use tax_curve::CurvePoint;
pub use taxes::ListTax;

use crate::account::tax::TaxRules;
use crate::account::{Account, Fill, Target};
use crate::backtest::{Review, Rules};
use crate::broker::Positions;
use crate::finding::{
    Diagnostic, Finding, Findings, Remedy, Result, Severity, most_serious_first, note, warning,
    within,
};
use crate::input::Data;
use crate::market::{Market, Window, simulated};
use crate::method::{ClusterCache, Contender, RiskModel, RiskSettings, Workspace, headline};
use crate::qp::support;
use crate::sheet::File;
use crate::study::{Settings, Study};
use balance::{Balance, Pressure};
use std::collections::BTreeMap;
use step::{Rebalancer, Step};
use taxes::{Books, HeldLot};

/// The account that [`orders`](crate::orders) starts from. The default is the settings' capital, in cash.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct OrderRequest {
    /// A broker's positions, lots or transactions, or a ticker and a number on each line.
    pub holdings: Vec<File>,
    /// Added to any cash in the holdings; negative to withdraw.
    pub cash: Option<f64>,
    /// Allows parts of a share.
    pub fractional: bool,
    /// The day on which the list is made, as `2026-12-31`. By default it is the clock's, in UTC.
    pub today: Option<String>,
    /// Lines of the holdings, each with the stock that it is, or with an empty name to leave it
    /// alone. A line goes by its ISIN or its ticker.
    pub matches: BTreeMap<String, String>,
    /// Under tax, allows the sale of stocks whose cost is not known.
    pub sell_unknown_cost: bool,
    /// Under tax, also plans the list at other aversions to tax.
    pub tax_curve: bool,
}

/// What to trade. `method` is a place in the settings. Without one, it is the headline method.
pub fn list(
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
pub fn reading(market: &Market, settings: &Settings, request: &OrderRequest) -> Result<Positions> {
    positions(market, settings, request, None, &mut Findings::default())
}

fn positions(
    market: &Market,
    settings: &Settings,
    request: &OrderRequest,
    tax: Option<&TaxRules>,
    findings: &mut Findings,
) -> Result<Positions> {
    let mut files: Vec<File> = vec![];
    for file in &request.holdings {
        // The same file twice would double the account.
        if !files.contains(file) {
            files.push(file.clone());
        }
    }
    match files.is_empty() {
        true => Ok(Positions::none(market)),
        false => {
            Positions::read(&files, &settings.choices()?, market, &request.matches, tax, findings)
        }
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
    let today = day::of_the_list(request.today.as_deref())?;
    let study = Study::for_today(data, settings)?;
    let kinds: Vec<&str> = study.lineup.iter().map(Contender::kind).collect();
    let strategy = study.strategy(method.unwrap_or(headline(&kinds)))?;
    study.check_room_for_orders(market, strategy)?;
    let (method, caps) = (&*strategy.method, strategy.method.caps());
    let mut findings = Findings::default();
    prices::review(data, today, &mut findings);
    let tax = study
        .rules
        .tax
        .map(|tax| TaxRules { sells_unknown_cost: request.sell_unknown_cost, ..tax });
    let positions = positions(market, settings, request, tax.as_ref(), &mut findings)?;
    let usual = if positions.reading.is_some() { 0.0 } else { study.rules.capital };
    let added = within("cash", request.cash.unwrap_or(usual), -1e15, 1e15)?;
    let whole_shares = !request.fractional && !market.has_returns();
    let rules = Rules { whole_shares, ..study.rules.clone() };
    let open = |tax: Option<TaxRules>| -> Result<[Account; 2]> {
        let standing = opening::account(market, &positions, rules.costs(), today, tax);
        let with_cash = opening::with_cash(&standing, last, added, &positions)?;
        Ok([standing, with_cash])
    };
    let [standing, before] = open(tax)?;

    // A grid search scores its pairs at this account's size.
    let rules = Rules { capital: before.value(), ..rules.clone() };
    let window = rules.tradable_window(market, last, method.admits_young())?;
    let unsellable = opening::unsellable(&positions, tax);
    let rebalancer = Rebalancer {
        market,
        rules: &rules,
        strategy,
        window: &window,
        added,
        unsellable: &unsellable,
    };
    let mut workspace = Workspace::new(clusters);
    let Step { fit, target, fill, after } =
        rebalancer.step([&standing, &before], &mut workspace)?;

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
    let books = Books::of(market, &positions, tax, today, &after);
    let list_tax = tax.map(|_| ListTax::of(market, &books, &mut findings));
    let pressure =
        Pressure::on([as_held, &after], added, caps, list_tax.as_ref().map_or(0.0, |own| own.tax));
    let balance = Balance::new(market, &window, &risk_model, &index, [as_held, &after], pressure);
    let mut orders =
        Orders::new(market, today, &strategy.name, [&before, &after], &target, balance);
    orders.tax = list_tax;
    if let Some(tax) = tax.filter(|_| request.tax_curve) {
        let point = |aversion: f64, after: &Account| CurvePoint {
            aversion,
            tax: Books::of(market, &positions, Some(tax), today, after).tax(),
            tracking_error: balance::error(&window, &risk_model, after),
            trades: after.ledger().trades_on(last).count(),
        };
        orders.tax_curve = tax_curve::trace(point(tax.aversion, &after), &mut |aversion| {
            let [standing, before] = open(Some(TaxRules { aversion, ..tax }))?;
            Ok(point(aversion, &rebalancer.step([&standing, &before], &mut workspace)?.after))
        })?;
    }
    orders.lots = HeldLot::all(market, &positions.lots);
    if market.calendar.dated && (tax.is_some() || !orders.lots.is_empty()) {
        orders.lots_csv = Some(record::lots_csv(market, &books.after, books.today));
    }
    orders.account_for(positions);
    orders.demonstration = prices::demonstration(market, today);
    orders.findings = with_those_of_the_data(findings, data);
    Ok(orders)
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

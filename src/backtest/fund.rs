//! An index fund's backtest: the usual one, on a market whose only asset is the fund.

use super::runner::{Runner, Stop};
use super::{MethodReport, Metrics, Outcome, Rules, Taxes};
use crate::account::tax::{Book, TaxRules};
use crate::account::{Event, Ledger};
use crate::finding::{Diagnostic, Findings, Result, note};
use crate::market::{Asset, Market, Window};
use crate::method::{
    Estimate, Fit, Held, INDEX_FUND, IndexFund, Memory, Method, RiskSettings, Strategy, Workspace,
};
use crate::qp::support;
use std::rc::Rc;

/// Holds all of a market's one asset, so it trades only when money comes or goes.
struct HoldAll;

impl Method for HoldAll {
    fn fit(&self, _: &Window, _: &Held, _: &mut Workspace, _: &mut Memory) -> Result<Fit> {
        Ok(Fit { weights: vec![1.0], ..Fit::default() })
    }
}

/// One unit of the fund. It reinvests its dividends by itself.
struct Unit {
    prices: Vec<f64>,
    /// What the dividends that are counted have multiplied it by, up to each row.
    reinvested: Vec<f64>,
    /// What each row's expenses leave of it.
    kept: f64,
}

pub fn backtest(
    market: &Market,
    rules: &Rules,
    fund: &IndexFund,
    workspace: &mut Workspace,
) -> Outcome {
    let stop = |fault| Box::new(Stop { name: fund.name.clone(), row: rules.rows[0], fault });
    let has_taxed_dividends = rules.tax.is_some() && market.money.pays_dividends;
    let yields = if market.money.leaves_out_dividends || has_taxed_dividends {
        index_yields(market, rules, workspace).map_err(stop)?
    } else {
        vec![0.0; market.rows()]
    };
    let unit = Unit::of(market, rules, fund.expense_ratio, &yields);
    let asset = Asset { name: fund.name.clone(), prices: unit.prices.clone(), ..Asset::default() };
    let own_market = Market::new(
        market.calendar.clone(),
        market.index_name.clone(),
        market.index.clone(),
        vec![asset],
    );
    let own_rules = Rules { whole_shares: false, tax: None, ..rules.clone() };
    let holder =
        Strategy { place: 0, kind: INDEX_FUND, name: fund.name.clone(), method: Rc::new(HoldAll) };

    let mut runner = Runner::new(&own_market, &own_rules, &holder);
    for &row in &rules.rows {
        runner.rebalance(row, workspace);
    }
    let (outcome, ledger) = runner.finish();
    let mut report = outcome?;
    unit.count_flows(&ledger, rules.first_trade(), &mut report);
    if let Some(tax) = rules.tax {
        let book = unit.book(&ledger, tax, market, rules.first_trade());
        report.taxes = Some(Taxes::of(&book, &own_market, &own_rules, &report.balance));
    }
    if market.money.leaves_out_dividends {
        for (value, reinvested) in
            report.value.iter_mut().zip(&unit.reinvested[rules.first_trade()..])
        {
            *value /= reinvested;
        }
        report.metrics = Metrics::of(
            &report.value,
            &rules.index(market),
            &report.rebalances,
            rules.rows_per_year,
        );
    }
    if market.money.leaves_out_dividends || has_taxed_dividends {
        let mut findings = Findings::default();
        findings.add(dividends_estimated());
        report
            .findings
            .extend(findings.finish().into_iter().map(|found| found.of_method(&fund.name)));
    }
    // Its one holding is as diverse as the index.
    (report.metrics.effective_holdings, report.metrics.similarity) = (None, None);
    Ok(report)
}

/// The dividends of each row after the first trade, as a share of the index on the row before. An
/// index does not tell them, so they are those of the stocks at the index's estimated weights.
fn index_yields(market: &Market, rules: &Rules, workspace: &mut Workspace) -> Result<Vec<f64>> {
    let half_life = RiskSettings::usual(rules.periods_per_year).half_life;
    let (mut workspace, mut memory) = (workspace.aside(), Memory::new(rules.solver));
    let mut yields = vec![0.0; market.rows()];
    for (step, &row) in rules.rows.iter().enumerate() {
        let window = rules.window(market, row, false);
        if window.assets() == 0 {
            continue;
        }
        let weights = Estimate::new(&window, half_life, &mut workspace, &mut memory)?.weights;
        let until = rules.rows.get(step + 1).copied().unwrap_or(market.rows() - 1);
        for place in support(&weights) {
            let asset = &market.assets[window.ids()[place]];
            for &(ex_row, amount) in &asset.dividends {
                if (row.max(rules.first_trade()) + 1..=until).contains(&ex_row) {
                    yields[ex_row] += weights[place] * amount / asset.last_price(ex_row - 1);
                }
            }
        }
    }
    Ok(yields)
}

impl Unit {
    fn of(market: &Market, rules: &Rules, expense_ratio: f64, yields: &[f64]) -> Self {
        let (index, kept) =
            (&market.index, libm::pow(1.0 - expense_ratio, 1.0 / rules.rows_per_year));
        let mut reinvested = vec![1.0];
        for row in 1..market.rows() {
            reinvested
                .push(reinvested[row - 1] * (1.0 + yields[row] * index[row - 1] / index[row]));
        }
        let price = |row: usize| {
            let lacking = if market.money.leaves_out_dividends { reinvested[row] } else { 1.0 };
            index[row] * lacking * libm::pow(kept, row as f64 - rules.first_trade() as f64)
        };
        Self { prices: (0..market.rows()).map(price).collect(), reinvested, kept }
    }

    /// The dividends and the expenses, in money, of the units that the ledger held.
    fn count_flows(&self, ledger: &Ledger, start: usize, report: &mut MethodReport) {
        let (mut units, mut expenses) = (0.0, 0.0);
        for row in start..self.prices.len() - 1 {
            units = ledger.trades_on(row).last().map_or(units, |trade| trade.position);
            let before_expenses = units * self.prices[row + 1] / self.kept;
            expenses += before_expenses * (1.0 - self.kept);
            report.dividends +=
                before_expenses * (1.0 - self.reinvested[row] / self.reinvested[row + 1]);
        }
        report.expenses = Some(expenses);
    }

    /// Reinvested dividends are taxed when they are paid, and so add to the units' cost.
    fn book(&self, ledger: &Ledger, tax: TaxRules, market: &Market, start: usize) -> Book {
        let mut book = Book::new(tax, Default::default());
        for (row, &day) in market.calendar.stamps.iter().enumerate().skip(start) {
            let paid_share = 1.0 - self.reinvested[row - 1] / self.reinvested[row];
            let per_unit = paid_share * self.prices[row] / self.kept;
            let mut amount = 0.0;
            for lot in book.positions.values_mut().flat_map(|position| &mut position.lots) {
                lot.cost = lot.cost.map(|cost| cost + per_unit);
                amount += per_unit * lot.quantity;
            }
            if amount > 0.0 {
                book.record(day, &Event::Dividend { asset: 0, amount });
            }
            ledger.entries_on(row).iter().for_each(|entry| book.record(day, &entry.event));
        }
        book
    }
}

fn dividends_estimated() -> Diagnostic {
    note("fund_dividends_estimated").sentence(
        "The index does not tell its dividends, so the fund's are estimated from those of the stocks.",
    )
}

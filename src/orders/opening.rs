//! The account that a list starts from, and the reasons why there may be no list.

use super::prices::tax_days;
use crate::account::tax::{Book, TaxRules};
use crate::account::{Account, Costs, Insolvency};
use crate::broker::Positions;
use crate::finding::{Error, Remedy, Result};
use crate::market::{Market, Stamp};
use crate::qp::support;
use crate::text::{grouped, some_of};

/// The person's account at the last prices.
pub fn account(
    market: &Market,
    positions: &Positions,
    costs: Costs,
    today: Stamp,
    tax: Option<TaxRules>,
) -> Account {
    let last = market.rows() - 1;
    let prices: Vec<f64> = market.assets.iter().map(|asset| asset.last_price(last)).collect();
    let mut shares = positions.quantities.clone();
    if market.has_returns() {
        for id in support(&shares) {
            shares[id] /= prices[id];
        }
    }
    let account = Account::open(last, positions.cash, &shares, prices, costs);
    match tax {
        Some(tax) => {
            account.taxed(Book::new(tax, positions.lots.clone()), &tax_days(market, today))
        }
        None => account,
    }
}

/// The stocks whose tax is not known, unless the person has agreed to sell them.
pub fn unsellable(positions: &Positions, tax: Option<TaxRules>) -> Vec<usize> {
    let is_guarded = tax.is_some_and(|tax| !tax.sells_unknown_cost);
    positions
        .lots
        .iter()
        .filter(|(_, position)| is_guarded && position.has_unknown_cost())
        .map(|(&id, _)| id)
        .collect()
}

/// The account once cash has been added to it, or withdrawn.
pub fn with_cash(
    standing: &Account,
    row: usize,
    added: f64,
    positions: &Positions,
) -> Result<Account> {
    let (mut account, value) = (standing.fork(), standing.value());
    match account.deposit(row, added) {
        Ok(()) if account.value() >= 1e-6 => Ok(account),
        Err(insolvency) if added < 0.0 && value > 0.0 => {
            let cause = format!("the {insolvency}{}.", without_those_left_alone(positions));
            Err(Error::setting("cash", cause).or(Remedy::other("withdraw less")))
        }
        _ if standing.cash() < 0.0 => Err(in_debt(standing, positions)),
        _ => Err(nothing_to_invest(positions)),
    }
}

fn nothing_to_invest(positions: &Positions) -> Error {
    let is_empty = positions.cash == 0.0 && support(&positions.quantities).is_empty();
    let (reason, other) = match labels_left_alone(positions) {
        Some(labels) => (
            format!(", since the data has no prices for {labels}"),
            "match those holdings to stocks by hand",
        ),
        None if is_empty && !positions.files.is_empty() => (
            format!(", since no shares or cash were found in {}", some_of(&positions.files)),
            "give each line of the holdings a quantity",
        ),
        None => (String::new(), "add current holdings"),
    };
    Error::setting("cash", format!("there is nothing to invest{reason}."))
        .or(Remedy::other("give some cash"))
        .or(Remedy::other(other))
}

fn in_debt(account: &Account, positions: &Positions) -> Error {
    let [debt, stocks] =
        [-account.cash(), account.value() - account.cash()].map(|money| grouped(money, 2));
    let cause = format!(
        "the account owes {debt}, and its stocks are worth {stocks}{}.",
        without_those_left_alone(positions)
    );
    Error::setting("cash", cause).or(Remedy::other("give enough cash to cover the debt"))
}

fn without_those_left_alone(positions: &Positions) -> String {
    labels_left_alone(positions).map_or(String::new(), |labels| format!(", not counting {labels}"))
}

fn labels_left_alone(positions: &Positions) -> Option<String> {
    let labels: Vec<&str> =
        positions.left_alone.iter().map(|holding| holding.label.as_str()).collect();
    (!labels.is_empty()).then(|| some_of(&labels))
}

/// The trades could not be paid for. `added` is the new cash.
pub fn unpaid(insolvency: &Insolvency, market: &Market, added: f64, costs: &Costs) -> Error {
    let date = market.calendar.label(market.rows() - 1);
    let fault = Error::backtest(format!("On {date} the {}.", insolvency.in_words(market)));
    let more_cash = match insolvency {
        Insolvency::Debt { missing, .. } if -added > *missing => {
            let most = ((-added - missing) * 100.0).floor() / 100.0;
            Remedy::other(&format!("withdraw at most {}", grouped(most, 2)))
        }
        _ => Remedy::other("give more cash"),
    };
    match insolvency {
        Insolvency::Debt { paused, .. } if !paused.is_empty() => {
            fault.or(more_cash).or(Remedy::other("add the missing prices"))
        }
        Insolvency::Fees { .. } => {
            fault.or(more_cash).or(Remedy::other("hold fewer stocks")).or(costs.cheaper())
        }
        _ => fault.or(more_cash),
    }
}

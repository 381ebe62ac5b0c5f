use super::tax::{Book, Lot, Position, TaxRules};
use super::*;
use crate::random::Random;

fn with_cash(assets: usize, cash: f64, costs: Costs) -> Account {
    Account::open(0, cash, &[], vec![f64::NAN; assets], costs)
}

/// Trades to the weights on a row of its own, and gives the number of trades.
fn trade(account: &mut Account, weights: &[f64], prices: &[f64]) -> Result<usize, Insolvency> {
    let row = account.ledger().entries().last().unwrap().row + 1;
    let quote = |id: usize| Quote::Price(prices[id]);
    account.revalue(&quote);
    account.trade(row, Target { weights: weights.to_vec(), ..Target::default() }, &quote)?;
    Ok(account.ledger().trades_on(row).count())
}

#[test]
fn weights_drift_between_rebalances() {
    let mut account = with_cash(2, 1.0, Costs::default());
    trade(&mut account, &[0.5, 0.5], &[1.0, 1.0]).unwrap();
    let prices = [1.1_f64.powi(3), 0.9_f64.powi(3)];
    assert!((account.revalue(&|id| Quote::Price(prices[id])) - 1.03).abs() < 1e-12);
    let weights = account.weights();
    assert_eq!(format!("{:.2}/{:.2}", 100.0 * weights[0], 100.0 * weights[1]), "64.61/35.39");
}

#[test]
fn purchases_and_sales_both_pay_the_proportional_fee() {
    let mut account = with_cash(2, 10_000.0, Costs::new(0.0, 0.0015, None));
    trade(&mut account, &[1.0, 0.0], &[1.0, 1.0]).unwrap();
    assert_eq!(format!("{:.2}", account.shares(0)), "9985.02");
    trade(&mut account, &[0.0, 1.0], &[1.0, 1.0]).unwrap();
    assert!((account.shares(1) - 10_000.0 / 1.0015 * 0.9985 / 1.0015).abs() < 1e-8);
}

#[test]
fn a_portfolio_already_on_target_pays_nothing() {
    let mut account = with_cash(2, 1000.0, Costs::new(5.0, 0.0, None));
    assert_eq!(trade(&mut account, &[0.3, 0.7], &[3.0, 9.0]), Ok(2));
    assert_eq!(trade(&mut account, &[0.3, 0.7], &[3.0, 9.0]), Ok(0));
}

#[test]
fn dust_is_not_traded() {
    let mut account = with_cash(3, 1e6, Costs::new(5.0, 0.0, None));
    let mut trades = |weights: &[f64]| trade(&mut account, weights, &[1.0; 3]).unwrap();
    assert_eq!(trades(&[0.25, 0.25, 0.5]), 3);
    assert_eq!(trades(&[0.25 + 1e-7, 0.25 - 1e-7, 0.5]), 0);
    assert_eq!(trades(&[0.3, 0.2, 0.5]), 2, "a third fee would only pay for a share of the fees");
}

#[test]
fn fees_beyond_the_capital_are_refused() {
    let result = trade(&mut with_cash(2, 9.0, Costs::new(5.0, 0.0, None)), &[0.5, 0.5], &[1.0; 2]);
    assert_eq!(result, Err(Insolvency::Fees { fees: 10.0, value: 9.0 }));
}

#[test]
fn a_sale_takes_the_oldest_lots_and_a_purchase_keeps_its_cost() {
    let old = Lot::new(None, 4.0, None);
    let position = Position { lots: vec![old], sales: vec![] };
    let book = Book::new(TaxRules::UNTAXED, [(0, position)].into());
    let costs = Costs::new(5.0, 0.0, Some(1.0));
    let mut account =
        Account::open(0, 105.0, &[4.0], vec![10.0], costs).taxed(book, &[100, 101, 102, 103]);
    let lots = |account: &Account| account.ledger().tax_on(0).unwrap().0.positions[&0].lots.clone();
    trade(&mut account, &[1.0], &[10.0]).unwrap();
    let bought = Lot::new(Some(101), 10.0, Some(10.5));
    assert_eq!(lots(&account), [old, bought]);

    account.deposit(2, -115.0).unwrap();
    trade(&mut account, &[1.0], &[20.0]).unwrap();
    assert_eq!(lots(&account), [Lot { quantity: 8.0, ..bought }]);
    assert_eq!(account.cash(), 0.0);
}

#[test]
fn value_falls_by_the_fees_alone_and_cash_is_never_negative() {
    for seed in 0..200 {
        let mut random = Random::new(seed);
        let (whole_shares, rate) = (seed % 2 == 0, random.between(0.0, 0.02));
        let mut account =
            with_cash(6, 20_000.0, Costs::new(5.0, rate, whole_shares.then_some(1.0)));
        for _ in 0..5 {
            let prices: Vec<f64> = (0..6).map(|_| random.between(200.0, 400.0)).collect();
            let sizes: Vec<f64> =
                (0..6).map(|i| (random.uniform() - 0.05 * i as f64).max(0.0)).collect();
            let weights: Vec<f64> =
                sizes.iter().map(|size| size / sizes.iter().sum::<f64>()).collect();
            let old = account.ledger().balances().clone();
            trade(&mut account, &weights, &prices).unwrap();

            let amounts = (0..6).map(|i| (account.shares(i) - old.shares()[i]).abs() * prices[i]);
            let fees: f64 =
                amounts.filter(|&amount| amount > 0.0).map(|amount| 5.0 + rate * amount).sum();
            assert!((old.value(&prices) - fees - account.value()).abs() < 1e-6, "seed {seed}");
            assert!(
                account.cash() >= 0.0 && (whole_shares || account.cash() == 0.0),
                "seed {seed}"
            );
            assert!(!whole_shares || (0..6).all(|i| account.shares(i).fract() == 0.0));
        }
    }
}

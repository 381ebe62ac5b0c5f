use super::*;
use crate::account::{Event, Trade};
use crate::market::Stamp;
use crate::market::calendar::{civil, day, label};
use crate::random::Random;
use crate::sheet::File;
use crate::study::{self, Settings, Study};
use serde_json::{Value, json};
use std::process::{Command, Stdio};

type Trades = Vec<(Stamp, Trade)>;

fn rules(settings: Value) -> TaxRules {
    TaxRules::of(settings.as_object().unwrap()).unwrap()
}

fn booked(rules: TaxRules, trades: &Trades) -> Book {
    let mut book = Book::new(rules, Default::default());
    for &(day, trade) in trades {
        book.record(day, &Event::Trade(trade));
    }
    book
}

/// Each is a date as 20240102, a number of shares and a price.
fn written(trades: &[(i32, f64, f64)]) -> Trades {
    let mut position = 0.0;
    let trade = |&(date, shares, price): &(i32, f64, f64)| {
        position += shares;
        let stamp = day(date / 10_000, date as u32 / 100 % 100, date as u32 % 100).unwrap();
        (stamp, Trade { asset: 0, shares, price, fee: 0.0, position })
    };
    trades.iter().map(trade).collect()
}

fn figures(year: &TaxYear) -> [f64; 5] {
    [year.year.into(), year.income.short, year.income.long, year.income.disallowed, year.tax]
}

fn last_day(book: &Book) -> Stamp {
    book.sales().last().map_or(0, |(_, sale)| sale.day)
}

fn years_of(book: &Book) -> Vec<[f64; 5]> {
    book.years(last_day(book)).iter().map(figures).collect()
}

#[track_caller]
fn assert_years(book: &Book, expected: &[[f64; 5]]) {
    assert_agree(&years_of(book), expected);
}

#[track_caller]
fn assert_agree(found: &[[f64; 5]], expected: &[[f64; 5]]) {
    let mut pairs = found.iter().flatten().zip(expected.iter().flatten());
    let agree = pairs.all(|(found, expected)| (found - expected).abs() < 0.005);
    assert!(agree && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

/// Trades that are 29 to 32 days apart, on one day, or on and just after an anniversary.
fn random_trades(random: &mut Random) -> Trades {
    let (mut today, mut held, mut trades) = (day(2019, 2, 27).unwrap(), [0.0; 2], Trades::new());
    for _ in 0..60 {
        let earlier = trades.get(random.below(trades.len().max(1))).map_or(today, |trade| trade.0);
        let (year, month, date) = civil(earlier);
        let anniversary = day(year + 1, month, date.min(28)).unwrap() + random.below(2) as i32;
        today = if random.below(5) == 0 {
            today.max(anniversary)
        } else {
            today + [0, 1, 29, 30, 31, 32][random.below(6)]
        };
        let (asset, size) = (random.below(2), random.between(0.5, 40.0));
        let size: f64 = if random.below(2) == 0 { size.ceil() } else { size };
        let shares =
            if held[asset] > 0.0 && random.below(2) == 0 { -size.min(held[asset]) } else { size };
        held[asset] += shares;
        let (price, fee) = (random.between(50.0, 450.0), [0.0, 5.0][random.below(2)]);
        trades.push((today, Trade { asset, shares, price, fee, position: held[asset] }));
    }
    trades
}

fn random_rules(seed: u64) -> TaxRules {
    let pick = |count: u64, every: u64| (seed / every % count) as usize;
    let (law, lots, limit) = (
        ["us", "us", "flat"][pick(3, 1)],
        ["fifo", "highest_cost"][pick(2, 3)],
        [Some(3000), None, Some(0)][pick(3, 6)],
    );
    rules(json!({"rules": law, "lots": lots, "loss_limit": limit}))
}

#[test]
fn a_purchase_within_thirty_days_moves_the_loss_and_the_holding_period() {
    let us = rules(json!({"lots": "fifo"}));
    let with_purchase_on = |date| {
        written(&[
            (20230301, 10.0, 50.0),
            (20240201, -10.0, 40.0),
            (date, 4.0, 42.0),
            (20240501, -4.0, 45.0),
        ])
    };
    // Four shares take over 10 each and 337 days, so their sale is a long-term loss of 7 each.
    assert_years(&booked(us, &with_purchase_on(20240302)), &[[2024.0, -60.0, -28.0, 40.0, -30.8]]);
    assert_years(&booked(us, &with_purchase_on(20240303)), &[[2024.0, -88.0, 0.0, 0.0, -30.8]]);
    let flat = rules(json!({"rules": "flat"}));
    assert_years(&booked(flat, &with_purchase_on(20240302)), &[[2024.0, -88.0, 0.0, 0.0, 0.0]]);
}

#[test]
fn each_order_of_lots_sells_its_own() {
    let trades = written(&[
        (20200102, 1.0, 60.0),
        (20230601, 1.0, 80.0),
        (20230901, 1.0, 70.0),
        (20240102, -1.0, 100.0),
    ]);
    for (lots, short, long) in [
        ("fifo", 0.0, 40.0),
        ("highest_cost", 20.0, 0.0),
        ("least_tax", 0.0, 40.0),
        ("average", 0.0, 30.0),
    ] {
        let tax = 0.35 * short + 0.15 * long;
        assert_years(
            &booked(rules(json!({"lots": lots})), &trades),
            &[[2024.0, short, long, 0.0, tax]],
        );
    }
}

#[test]
fn a_loss_beyond_the_limit_is_carried_and_an_anniversary_is_short() {
    let trades = written(&[
        (20200302, 300.0, 100.0),
        (20200601, -100.0, 20.0),
        (20210302, -100.0, 110.0),
        (20220303, -100.0, 150.0),
    ]);
    let expected = [
        [2020.0, -8000.0, 0.0, 0.0, -1050.0],
        [2021.0, 1000.0, 0.0, 0.0, -1050.0],
        [2022.0, 0.0, 5000.0, 0.0, 600.0],
    ];
    assert_years(&booked(rules(json!({})), &trades), &expected);
}

#[test]
fn a_year_with_no_sale_uses_up_its_deduction() {
    let loss = [(20200302, 200.0, 100.0), (20200601, -100.0, 30.0)];
    let trades = written(&[loss[0], loss[1], (20220103, -100.0, 130.0)]);
    let expected = [
        [2020.0, -7000.0, 0.0, 0.0, -1050.0],
        [2021.0, 0.0, 0.0, 0.0, -1050.0],
        [2022.0, 0.0, 3000.0, 0.0, 300.0],
    ];
    assert_years(&booked(rules(json!({})), &trades), &expected);

    let book = booked(rules(json!({})), &written(&loss));
    let tax_by = |year| book.tax(day(year, 1, 2).unwrap()).round();
    assert_eq!([2020, 2021, 2022, 2030].map(tax_by), [-1050.0, -2100.0, -2450.0, -2450.0]);
}

#[test]
fn shares_bought_back_on_the_day_of_their_purchase_are_a_wash_sale() {
    let (first, sale) = ((20240603, 10.0, 12.0), (20240603, -10.0, 10.0));
    let second = (20240603, 10.0, 10.0);
    let booked = |trades: &[_]| booked(rules(json!({"lots": "fifo"})), &written(trades));
    assert_years(&booked(&[first, sale, second]), &[[2024.0, 0.0, 0.0, 20.0, 0.0]]);
    assert_years(&booked(&[first, second, sale]), &[[2024.0, -20.0, 0.0, 0.0, -7.0]]);
}

#[test]
fn shares_from_the_end_of_february_are_long_term_from_march() {
    let term = |bought: Option<Stamp>, sold: Option<Stamp>| {
        Lot::new(bought, 1.0, None).term_on(sold.unwrap())
    };
    assert_eq!(term(day(2023, 2, 28), day(2024, 2, 29)), Term::Short);
    assert_eq!(term(day(2023, 2, 28), day(2024, 3, 1)), Term::Long);
    for bought in [day(2024, 2, 28), day(2024, 2, 29)] {
        assert_eq!(term(bought, day(2025, 2, 28)), Term::Short);
        assert_eq!(term(bought, day(2025, 3, 1)), Term::Long);
    }
}

#[test]
fn once_all_is_sold_the_gains_are_the_cash_that_was_made() {
    for seed in 0..200 {
        let trades = random_trades(&mut Random::new(seed));
        let lots = ["fifo", "highest_cost", "least_tax", "average"][seed as usize % 4];
        let book = booked(rules(json!({"lots": lots})), &trades);
        let (sold, _) = book.with_all_sold(trades[59].0 + 1, &|_| 200.0, &Default::default());
        let made: f64 = trades.iter().map(|(_, trade)| 200.0 * trade.shares - trade.outlay()).sum();
        let gains: f64 = sold
            .years(last_day(&sold))
            .iter()
            .map(|year| year.income.short + year.income.long)
            .sum();
        assert!((gains - made).abs() < 1e-6, "seed {seed}: {gains} against {made}");
    }
}

fn years_by_the_reference(accounts: &[(TaxRules, Trades)]) -> Vec<Vec<[f64; 5]>> {
    let account = |(rules, trades): &(TaxRules, Trades)| {
        let row = |(day, trade): &(Stamp, Trade)| {
            json!([label(*day, true), trade.asset, trade.shares, trade.price, trade.fee])
        };
        json!({
            "lots": rules.lots, "wash_sales": rules.has_wash_sales(), "loss_limit": rules.deductible(),
            "short_rate": rules.rate(Term::Short), "long_rate": rules.long_rate, "trades": trades.iter().map(row).collect::<Vec<_>>(),
        })
    };
    let mut python = Command::new(std::env::var("PYTHON").unwrap_or("python3".into()));
    python.args(["-B", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/tax_years.py")]);
    let mut child = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let text = accounts.iter().map(account).collect::<Value>().to_string();
    std::io::Write::write_all(&mut child.stdin.take().unwrap(), text.as_bytes()).unwrap();
    serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn real_reference_gives_the_same_years_for_random_trades() {
    let accounts: Vec<_> =
        (0..900).map(|seed| (random_rules(seed), random_trades(&mut Random::new(seed)))).collect();
    let expected = years_by_the_reference(&accounts);
    assert!(
        expected.iter().flatten().filter(|year| year[3] > 0.0).count() > 1000,
        "too few wash sales"
    );
    for ((rules, trades), expected) in accounts.iter().zip(expected) {
        let mut found = years_of(&booked(*rules, trades));
        // The reference does not list a year that only carries a loss on.
        found.retain(|year| year[1..] != [0.0; 4]);
        assert_agree(&found, &expected);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_backtests_have_the_years_of_the_reference() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/sp500_2015_2020.csv");
    let methods = json!([{"kind": "baseline"}, {"kind": "compact"}]);
    let settings = Settings::from_json(
        &json!({"window": 400, "fee_bps": 5, "tax": {"lots": "highest_cost"}, "methods": methods})
            .to_string(),
    )
    .unwrap();
    let data =
        study::read(&[File::new("prices.csv", std::fs::read(path).unwrap())], &settings, &|_| {})
            .unwrap();
    let study = Study::new(&data, &settings).unwrap();
    for (outcome, ledger) in study.run(&data.market, &[0, 1], &mut Default::default(), &|_| {}) {
        let dated = ledger
            .entries()
            .iter()
            .filter_map(|entry| Some((data.market.calendar.stamps[entry.row], *entry.trade()?)));
        let expected = years_by_the_reference(&[(study.rules.tax.unwrap(), dated.collect())]);
        let book = ledger.tax_on(0).unwrap().0;
        assert_years(book, &expected[0]);
        assert_eq!(
            outcome.unwrap().taxes.unwrap().kept.tax,
            book.tax(*data.market.calendar.stamps.last().unwrap())
        );
    }
}

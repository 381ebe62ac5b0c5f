//! Agreement with the reference and the release, and the comparison with a peer. These need the
//! data in `../shared`, so they are ignored unless `scripts/test-real` finds it.

use crate::common::*;
use crate::reference::assert_agrees;
use serde_json::{Value, json};

fn data(name: &Value) -> fewfolio::File {
    load(&root().join("../shared/data").join(name.as_str().unwrap()))
}

fn reference(name: &str) -> Value {
    serde_json::from_slice(&load(&root().join("../shared/reference").join(name)).bytes).unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn real_metrics_and_weights_agree_with_the_reference() {
    for (file, expected) in reference("expected.json").as_object().unwrap() {
        assert_agrees(&[data(&json!(file)), data(&json!("sectors.csv"))], expected);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn on_real_data_compact_beats_the_peer_in_error_and_turnover() {
    let cases = reference("peer.json").as_array().unwrap().clone();
    let mut means = [1.0; 2];
    for case in &cases {
        let mut settings = case["settings"].clone();
        settings["methods"] = json!([{"kind": "compact", "max_holdings": case["max_holdings"]}]);
        let metrics = run(&[data(&case["file"])], settings).methods[0].metrics.clone();
        for (mean, (ours, key)) in means.iter_mut().zip([
            (metrics.tracking_error.unwrap(), "tracking_error"),
            (metrics.turnover, "turnover"),
        ]) {
            *mean *= (ours / case["peer"][key].as_f64().unwrap()).powf(1.0 / cases.len() as f64);
        }
    }
    println!(
        "geometric means against the peer: tracking error {:.3}, turnover {:.3}",
        means[0], means[1]
    );
    assert!(means[0] <= 0.85 && means[1] <= 0.5);
}

#[test]
#[ignore = "needs ../shared"]
fn real_fingerprints_are_those_of_the_release() {
    let cases = reference("released.json");
    let cases = cases.as_array().unwrap();
    assert!(!cases.is_empty());
    for case in cases {
        let files: Vec<_> = case["files"].as_array().unwrap().iter().map(data).collect();
        let report = run(&files, case["settings"].clone());
        assert_eq!(report.fingerprint, case["fingerprint"], "{case}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_crashes_are_not_repaired_and_raise_few_warnings() {
    let files = [data(&json!("sp500_2015_2020.csv"))];
    let plain = inspect(&files, json!({})).unwrap();
    assert_eq!(inspect(&files, json!({"input": {"repair": true}})).unwrap(), plain);
    let findings = plain["findings"].as_array().unwrap();
    assert!(findings.iter().filter(|finding| finding["severity"] == "warning").count() <= 3);
    assert!(!messages_of(&plain).contains("OXY"));
}

#[test]
#[ignore = "needs ../shared"]
fn real_crashes_of_sixteen_years_are_not_called_splits_and_a_true_split_is() {
    let file = data(&json!("sp500_2000_2016_close.csv.gz"));
    let settings = json!({"rebalance": "quarterly", "methods": [{"kind": "baseline"}]});
    let report = run(std::slice::from_ref(&file), settings.clone());
    assert!(warnings(&report).len() <= 3, "{:?}", warnings(&report));
    let inspection = inspect(std::slice::from_ref(&file), json!({})).unwrap();
    let inspected = inspection["findings"].as_array().unwrap().iter();
    let inspected = inspected.map(|finding| finding["message"].as_str().unwrap());
    for notice in inspected.chain(messages(&report).lines()) {
        let is_of_a_crash = ["2000-09-29", "2002-07-02", "2002-07-22", "2008-09-15", "2008-11-11"]
            .iter()
            .any(|date| notice.contains(date));
        assert!(!(is_of_a_crash && notice.contains("-for-")), "{notice}");
    }

    let text = std::io::read_to_string(flate2::read::GzDecoder::new(&file.bytes[..])).unwrap();
    let column = text.lines().next().unwrap().split(',').position(|name| name == "XOM").unwrap();
    let unadjusted = text.lines().map(|line| {
        let mut cells: Vec<String> = line.split(',').map(String::from).collect();
        if cells[0].as_str() < "2010-06-15" {
            cells[column] = (cells[column].parse::<f64>().unwrap() * 1.5).to_string();
        }
        cells.join(",") + "\n"
    });
    let report = run(&[fewfolio::File::new("a.csv", unadjusted.collect::<String>())], settings);
    assert_names(&warnings(&report)[0], &["XOM", "2010-06-15", "3-for-2 split"]);
}

#[test]
#[ignore = "needs ../shared"]
fn real_r_file_and_parquet_from_pandas_give_the_returns_of_the_csv() {
    let csv = root().join("../shared/data/sp500_2015_2020.csv");
    let code = "import sys, pandas; sys.stdout.buffer.write(pandas.read_csv(sys.argv[1], index_col=0, parse_dates=True).to_parquet())";
    let mut python =
        std::process::Command::new(std::env::var("PYTHON").unwrap_or("python3".into()));
    let parquet = fewfolio::File::new(
        "a.parquet",
        python.args(["-c", code]).arg(&csv).output().unwrap().stdout,
    );
    let expected = inspect(&[load(&csv)], json!({})).unwrap();
    for file in [data(&json!("public/SP500_2015to2020.RData")), parquet] {
        assert!(same_returns(&inspect(&[file], json!({})).unwrap(), &expected));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_similarity_has_the_weights_of_the_reference() {
    for case in reference("similarity.json").as_array().unwrap() {
        let mut settings = case["settings"].clone();
        settings["preset"] = json!("paper");
        let report = run(&[data(&case["file"])], settings);
        let (ours, theirs) =
            (&report.methods[0].rebalances[0].weights, case["first_weights"].as_object().unwrap());
        for name in ours.keys().chain(theirs.keys()) {
            let expected = theirs.get(name).map_or(0.0, |weight| weight.as_f64().unwrap());
            assert_close(ours.get(name).copied().unwrap_or(0.0), expected, 1e-6);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_similarity_tracks_and_trades_no_worse_than_the_references_search() {
    let code = "from similarity import *
for file in sys.argv[1:]:
    market = Market(pd.read_csv(DATA / file, index_col=0))
    for k in (20, 40):
        print(json.dumps([file, k, simulate(market, backtest(market, market.month_ends(500), 500, k, 'affinity, centred'))]))";
    let mut python =
        std::process::Command::new(std::env::var("PYTHON").unwrap_or("python3".into()));
    python
        .current_dir(root().join("../shared/reference"))
        .env("OMP_NUM_THREADS", "1")
        .args(["-B", "-c", code]);
    let output = python
        .args(["sp500_2015_2020.csv", "sp500_2013_2018_changing_members.csv"])
        .output()
        .unwrap();
    let cases: Vec<Value> = serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter()
        .map(Result::unwrap)
        .collect();
    assert_eq!(cases.len(), 4, "{}", String::from_utf8_lossy(&output.stderr));
    let (mut error, mut turnover) = (1.0, 1.0);
    for case in cases {
        let settings = json!({"preset": "paper", "window": 500, "methods": [{"kind": "similarity", "max_holdings": case[1]}]});
        let ours = run(&[data(&case[0])], settings).methods.remove(0).metrics;
        error *=
            (ours.tracking_error.unwrap() / case[2]["tracking_error"].as_f64().unwrap()).powf(0.25);
        turnover *= (ours.turnover / case[2]["turnover"].as_f64().unwrap()).powf(0.25);
    }
    println!(
        "Against the reference's search: {error:.3} of its error, {turnover:.3} of its turnover"
    );
    assert!(error <= 1.0 && turnover <= 1.0);
}

#[test]
#[ignore = "needs ../shared"]
fn real_bad_print_in_the_ftse_mib_is_mended() {
    let files =
        ["index", "prices"].map(|part| data(&json!(format!("public/ftsemib_{part}.csv.gz"))));
    let worst = |inspection: &Value| {
        let assets = inspection["assets"].as_array().unwrap();
        let mfea = assets.iter().find(|asset| asset["name"] == "MFEA.MI").unwrap();
        let returns = mfea["returns"].as_array().unwrap().iter().filter_map(Value::as_f64);
        returns.map(f64::abs).fold(0.0, f64::max)
    };
    let repaired = inspect(&files, json!({"input": {"repair": true}})).unwrap();
    assert!(worst(&inspect(&files, json!({})).unwrap()) > 3.0 && worst(&repaired) < 0.3);
    let findings = repaired["findings"].as_array().unwrap().iter();
    let changes: Vec<_> = findings.filter(|finding| finding["kind"] == "price_repaired").collect();
    assert_eq!(changes.len(), 1);
    assert_names(changes[0]["message"].as_str().unwrap(), &["MFEA", "2023-10-23"]);
}

#[test]
#[ignore = "needs ../shared"]
fn real_accounts_track_better_than_the_release_for_a_fraction_of_its_fees() {
    let cases = reference("accounts.json").as_array().unwrap().clone();
    let mut means = [1.0; 2];
    for case in &cases {
        let metrics =
            json!(run(&[data(&case["file"])], case["settings"].clone()).methods[0].metrics);
        for (mean, key) in means.iter_mut().zip(["tracking_error", "fees"]) {
            let ratio = metrics[key].as_f64().unwrap() / case["released"][key].as_f64().unwrap();
            *mean *= ratio.powf(1.0 / cases.len() as f64);
        }
    }
    println!("against the release: tracking error {:.3}, fees {:.3}", means[0], means[1]);
    // These are the figures of docs/results.md.
    assert!(means[0] <= 0.97 && means[1] <= 0.125);
}

#[test]
#[ignore = "needs ../shared"]
fn real_saver_who_only_buys_never_sells_and_has_right_books() {
    let file = data(&json!("sp500_2015_2020.csv"));
    let settings = json!({
        "capital": 10_000, "deposit": 500, "fee_per_trade": 1, "fee_bps": 5,
        "whole_shares": true,
        "methods": [{"kind": "compact", "max_holdings": 25, "trading": "buy_only"}],
    });
    let report = run(std::slice::from_ref(&file), settings.clone());
    assert_eq!(books::sales(&report), [""; 0]);
    let last = report.methods[0].rebalances.last().unwrap();
    assert!(last.cash < 0.02 * report.methods[0].balance.last().unwrap());

    let text = String::from_utf8(file.bytes).unwrap();
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
    let price = |name: &str, date: &str| {
        let column = rows[0].iter().position(|heading| *heading == name).unwrap();
        let mut past = rows[1..].iter().rev().filter(|row| row[0] <= date);
        past.find_map(|row| row[column].parse().ok()).unwrap()
    };
    books::replay_shares(&report, &settings, &price);
}

#[test]
#[ignore = "needs ../shared"]
fn real_lists_invest_the_cash_settle_and_pay_small_withdrawals_from_cash() {
    let markets = ["sp500_2015_2020.csv", "sp500_2013_2018_changing_members.csv"];
    let weekly = ["orlib_hang_seng_weekly.csv", "orlib_sp100_weekly.csv"];
    let mut failures = vec![];
    for seed in cases(40) {
        let mut dice = Dice::new(seed);
        let is_daily = seed % 4 == 0;
        let files = [data(&json!(dice.pick(if is_daily { &markets } else { &weekly })))];
        let end = if is_daily {
            json!(dice.pick(&["2016-11", "2017-06", "2018-01"]))
        } else {
            json!(150 + dice.below(140))
        };
        let base = json!({"window": if is_daily { 250 } else { 100 }, "end": end});
        let names = of_assets(&inspect(&files, base.clone()).unwrap(), "name");
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let investor = settling::Investor::random(&files, &base, &names, &mut dice);
        for promise in investor.broken_promises(&mut dice) {
            failures.push(format!("{promise}, seed {seed}: {}", investor.settings));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
#[ignore = "needs ../shared"]
fn real_dividends_balances_and_values_agree_with_a_replay_of_the_shares() {
    use std::collections::BTreeMap;
    let files =
        ["close", "dividends"].map(|part| data(&json!(format!("sp500_2000_2016_{part}.csv.gz"))));
    let [closes, dividends] = [0, 1].map(|k| {
        std::io::read_to_string(flate2::read::GzDecoder::new(&files[k].bytes[..])).unwrap()
    });
    let rows: Vec<Vec<&str>> = closes.lines().map(|line| line.split(',').collect()).collect();
    let columns: BTreeMap<&str, usize> = rows[0].iter().copied().zip(0..).collect();
    let row_of = |date: &str| 1 + rows[1..].partition_point(|row| row[0] < date);
    let price = |name: &str, date: &str| {
        rows[1..=row_of(date)].iter().rev().find_map(|row| row[columns[name]].parse().ok()).unwrap()
    };
    let mut per_share = BTreeMap::<(usize, usize), f64>::new();
    for cells in dividends.lines().skip(1).map(|line| line.split(',').collect::<Vec<_>>()) {
        *per_share.entry((columns[cells[1]], row_of(cells[0]))).or_default() +=
            cells[2].parse::<f64>().unwrap();
    }
    let paid = |name: &str, date: &str| {
        per_share.get(&(columns[name], row_of(date))).copied().unwrap_or(0.0)
    };
    for returns in ["price", "total"] {
        let settings = json!({
            "dividends": "paid", "index_returns": returns,
            "capital": 80_000, "deposit": 500, "whole_shares": returns == "price", "rebalance": "quarterly",
            "methods": [{"kind": "compact"}, {"kind": "baseline"}],
        });
        let report = run(&files, settings);
        for method in 0..2 {
            books::replay_dividends(&report, method, 500.0, returns == "price", &price, &paid);
        }
    }
}

fn intervals_by_arch(report: &Value) -> Vec<[f64; 2]> {
    use std::process::{Command, Stdio};
    let mut python = Command::new(std::env::var("PYTHON").unwrap_or("python3".into()));
    python.arg(root().join("tests/arch_intervals.py"));
    let mut child = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    serde_json::to_writer(child.stdin.take().unwrap(), report).unwrap();
    serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
#[ignore = "needs ../shared"]
fn real_intervals_agree_with_the_arch_package() {
    for file in ["sp500_2015_2020.csv", "sp500_2013_2018_changing_members.csv"] {
        let report = json!(run(&[data(&json!(file))], json!({"preset": "paper"})));
        let owners = ["methods", "gaps"].iter().flat_map(|key| report[key].as_array().unwrap());
        let ours: Vec<&Value> = owners
            .flat_map(|owner| {
                ["tracking_error", "tracking_difference"].map(|key| &owner["intervals"][key])
            })
            .collect();
        let theirs = intervals_by_arch(&report);
        assert_eq!((ours.len(), theirs.len()), (20, 20));
        let mut worst: f64 = 0.0;
        for (own, [low, high]) in ours.into_iter().zip(theirs) {
            for (end, expected) in [low, high].into_iter().enumerate() {
                worst = worst.max((own[end].as_f64().unwrap() - expected).abs() / (high - low));
            }
        }
        println!("{file}: an end is at most {:.1}% of the width from arch's", 100.0 * worst);
        assert!(worst <= 0.04);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_harvests_gain_after_tax_for_little_error_and_wash_nothing() {
    let cases = reference("taxable.json").as_array().unwrap().clone();
    let mut means = [0.0; 3];
    for case in &cases {
        let [blind, aware] = [0.0, 0.3].map(|aversion| {
            let mut settings = case["settings"].clone();
            settings["preset"] = json!("paper");
            settings["tax"] =
                json!({"loss_limit": null, "lots": "highest_cost", "aversion": aversion});
            let method = json!(run(&[data(&case["file"])], settings).methods[0]);
            assert!(
                method["taxes"]["years"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .all(|year| year["disallowed"] == 0.0)
            );
            ["/taxes/kept/drag", "/taxes/sold/drag", "/metrics/tracking_error"]
                .map(|path| method.pointer(path).unwrap().as_f64().unwrap())
        });
        for (mean, figure) in
            means.iter_mut().zip([blind[0] - aware[0], blind[1] - aware[1], aware[2] / blind[2]])
        {
            *mean += figure / cases.len() as f64;
        }
    }
    println!("Gained a year, kept and sold, and the ratio of errors: {means:?}");
    assert!(means[0] >= 0.012 && means[1] >= 0.007 && means[2] <= 1.06);
}

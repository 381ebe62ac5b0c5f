//! Each upload in `tests/faults` has a trap, and gets the right answer.

use crate::common::*;
use fewfolio::{File, Metrics, Report, Severity};
use serde_json::{Value, json};

/// A case's files, and its settings with `more` keys.
fn case(name: &str, more: Value) -> (Vec<File>, Value) {
    let mut files = folder(&root().join("tests/faults").join(name));
    let place = files.iter().position(|file| file.name == "settings.json").unwrap();
    let mut settings: Value = serde_json::from_slice(&files.remove(place).bytes).unwrap();
    settings.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    (files, settings)
}

fn run_case(name: &str, more: Value) -> Report {
    let (files, settings) = case(name, more);
    run(&files, settings)
}

/// For a trap that lies in trading every holding to its weight.
fn run_by_the_paper(name: &str) -> Report {
    run_case(name, json!({"preset": "paper"}))
}

/// The case's settings on the undamaged market.
fn clean(name: &str) -> Metrics {
    let report = run(&[load(&root().join("tests/faults/clean.csv"))], case(name, json!({})).1);
    assert_eq!(messages(&report), "");
    report.methods[0].metrics.clone()
}

#[track_caller]
fn assert_near_clean(name: &str, report: &Report, tolerance: f64) {
    let (found, clean) = (&report.methods[0].metrics, clean(name));
    assert_close(found.final_value / clean.final_value, 1.0, tolerance);
    assert_close(found.tracking_error.unwrap(), clean.tracking_error.unwrap(), tolerance);
    assert_eq!(warnings(report), [""; 0]);
}

#[test]
fn a_bad_print_is_named_and_can_be_repaired() {
    for (name, series, date) in
        [("bad_print_100x", "SAA", "2021-09-30"), ("bad_print_index", "Index", "2021-05-24")]
    {
        let report = run_case(name, json!({}));
        let first = &report.findings[0];
        assert_eq!((first.kind.as_str(), first.severity), ("suspect_price", Severity::Warning));
        assert_names(&first.message, &[series, date, "bad print"]);
        assert_eq!(warnings(&report).len(), 1);
        assert!(
            report.methods[0].metrics.tracking_error.unwrap() > 0.15,
            "nothing is mended unasked"
        );

        let repaired = run_case(name, json!({"unquoted": "keep", "input": {"repair": true}}));
        assert_names(&of_kind(&repaired, "price_repaired").message, &[series, date, "blanked"]);
        assert_near_clean(name, &repaired, 0.015);
    }
}

#[test]
fn a_small_split_is_named_and_changes_only_on_the_users_word() {
    let name = "split_3_for_2";
    let report = run_case(name, json!({"preset": "paper", "input": {"repair": true}}));
    assert_names(&warnings(&report).concat(), &["SAA", "2021-09-20", "3-for-2 split"]);
    assert_close(report.methods[0].metrics.final_value, 781_441.0, 1.0);

    let split = json!({"name": "saa", "date": "2021-09-20", "ratio": 1.5});
    let adjusted = run_case(name, json!({"input": {"splits": [split]}}));
    assert_names(&of_kind(&adjusted, "split_applied").message, &["SAA", "divided by 1.5"]);
    assert_near_clean(name, &adjusted, 1e-4);
}

#[test]
fn an_index_that_is_a_day_off_is_named_and_can_be_lined_up() {
    let name = "index_a_day_off";
    let report = run_case(name, json!({}));
    assert_eq!(report.findings[0].kind, "dates_shifted");
    assert_names(&warnings(&report)[0], &["Index", "a day off", r#"{"index_shift": 1}"#]);
    assert_near_clean(name, &run_case(name, json!({"input": {"index_shift": 1}})), 1e-9);
}

#[test]
fn a_holiday_need_not_force_a_sale() {
    let name = "holiday_on_rebalance";
    assert_names(
        &warnings(&run_by_the_paper(name)).concat(),
        &["holiday", r#""unquoted": "keep""#],
    );
    for more in [json!({"preset": "paper", "unquoted": "keep"}), json!({})] {
        let (files, settings) = case(name, more);
        let undamaged = [load(&root().join("tests/faults/clean.csv"))];
        let [report, clean] = [&files[..], &undamaged].map(|files| run(files, settings.clone()));
        for rebalance in &report.methods[0].rebalances[1..] {
            assert!(rebalance.turnover <= 0.02 + 1e-4 && rebalance.weights.contains_key("SAA"));
        }
        // The stale prices of the holiday itself still count toward the tracking error.
        assert_close(
            report.methods[0].metrics.final_value / clean.methods[0].metrics.final_value,
            1.0,
            2e-3,
        );
        assert_eq!(warnings(&report), [""; 0]);
    }
    let (files, mut overruled) = case(name, json!({"whole_shares": false, "unquoted": "sell"}));
    overruled["methods"][0]["trading"] = json!("all");
    assert_eq!(run(&files, overruled).fingerprint, run_by_the_paper(name).fingerprint);
}

#[test]
fn a_stock_with_a_short_history_is_named() {
    let report = run_by_the_paper("short_history_silent");
    let absent = report.methods[0].rebalances.iter().filter(|r| !r.weights.contains_key("SAA"));
    assert_eq!(absent.count(), 6);
    assert_names(&of_kind(&report, "short_history").message, &["SAA (until 2021-11-30)"]);
}

#[test]
fn the_floor_of_an_always_held_stock_gives_way_to_a_band() {
    let report = run_by_the_paper("always_hold_floor_vs_band");
    for rebalance in &report.methods[0].rebalances {
        assert!((0.001..=0.0031).contains(&rebalance.weights["SAI"]), "{:?}", rebalance.weights);
    }
    assert_names(&of_kind(&report, "limit_gave_way").message, &["less than 0.5%"]);
}

#[test]
fn fees_do_not_take_turnover_past_its_cap() {
    let report = run_by_the_paper("false_forced_sales");
    let later = &report.methods[0].rebalances[1..];
    assert!(later.iter().all(|rebalance| rebalance.turnover < 0.02005 && rebalance.fees > 0.0));
    assert_eq!(warnings(&report), [""; 0]);
}

#[test]
fn a_turnover_cap_of_zero_pays_only_for_the_first_purchases() {
    assert_eq!(run_case("fees_on_dust_trades", json!({})).methods[0].metrics.fees, 25.0);
}

#[test]
fn limits_that_allow_one_portfolio_get_it_and_turnover_gives_way() {
    for (name, stocks) in [("max_weight_broken", 20), ("unsolved_mid_run", 10)] {
        let report = run_by_the_paper(name);
        for rebalance in &report.methods[0].rebalances {
            assert_eq!(rebalance.weights.len(), stocks);
            rebalance.weights.values().for_each(|&w| assert_close(w, 1.0 / stocks as f64, 1e-12));
        }
        assert_names(
            &of_kind(&report, "turnover_above_cap").message,
            &["because of the other limits"],
        );
    }
}

#[test]
fn idle_cash_is_a_warning() {
    let report = run_by_the_paper("whole_shares_idle_cash");
    assert_close(report.methods[0].rebalances[0].cash, 344.0, 0.5);
    assert_names(&of_kind(&report, "idle_cash").message, &["2021-03-31 (22.91%)", "Raise capital"]);
}

#[test]
fn only_shares_that_are_bought_pay_a_fee() {
    for capital in [140, 200, 290, 600] {
        let report = run_case("whole_shares_phantom_fees", json!({"capital": capital}));
        let first = &report.methods[0].rebalances[0];
        assert_eq!(first.fees, 5.0 * first.holdings as f64);
        assert!(first.cash >= 0.0 && (capital > 140 || first.fees <= 10.0));
    }
}

#[test]
fn yearly_figures_follow_the_calendar_on_a_six_day_week() {
    let yearly = |report: &Report| json!(report)["index_metrics"]["return"].as_f64().unwrap();
    let report = run_case("years_six_day_week", json!({}));
    assert_close(yearly(&report), 0.1, 5e-5);
    assert_names(&of_kind(&report, "calendar_years").message, &["313", "follow the calendar"]);

    let (files, _) = case("years_six_day_week", json!({}));
    assert_eq!(yearly(&run(&files, json!(report.settings))), yearly(&report));
    let stated = run_case("years_six_day_week", json!({"periods_per_year": 252}));
    assert_eq!(yearly(&stated), yearly(&report));
}

#[test]
fn tickers_named_like_fields_are_stocks() {
    let inspection = inspect(&case("tickers_named_like_fields", json!({})).0, json!({})).unwrap();
    let assets = inspection["assets"].as_array().unwrap();
    let names: Vec<_> = assets.iter().map(|asset| asset["name"].as_str().unwrap()).collect();
    assert_eq!(names, ["OPEN", "CLOSE", "NA", "LOW"]);
    assert_eq!(inspection["index"]["name"], "^GSPC");
}

//! What was stored under older defaults keeps its meaning.

use crate::common::*;
use crate::links::link_in;
use fewfolio::{File, Replay};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

/// Closes with their dividends, on which every default of `practical` shows.
fn files() -> Vec<File> {
    let path = root().join("tests/defaults/dividends_unpaid");
    ["prices.csv", "dividends.csv"].map(|name| load(&path.join(name))).into()
}

/// Replays a link to those files. `claims` are more keys of the study.
fn replayed(version: u32, settings: Value, claims: Value) -> Replay {
    let mut digests: Vec<_> =
        files().iter().map(|file| Sha256::digest(&file.bytes).to_vec()).collect();
    digests.sort();
    let hash: String =
        Sha256::digest(digests.concat()).iter().map(|byte| format!("{byte:02x}")).collect();
    let mut study = claims;
    study["settings"] = settings;
    study["data"] = json!({"files": {"hash": hash, "count": 2, "names": [], "urls": []}});
    fewfolio::replay(&link_in(version, json!({"study": study}).to_string().as_bytes()), &files())
        .unwrap()
}

/// The claims of a link to a report.
fn claims_of(report: &fewfolio::Report) -> Value {
    let points = |fraction: f64| (1e4 * fraction).round() as i32;
    let claimed = |method: &fewfolio::MethodReport| {
        let figures = &method.metrics;
        let error = figures.tracking_error.map(points);
        json!([
            method.name,
            figures.holdings.round() as i32,
            error,
            points(figures.tracking_difference)
        ])
    };
    let methods: Vec<Value> = report.methods.iter().map(claimed).collect();
    let dates = [report.dates.first(), report.dates.last()];
    json!({"fingerprint": report.fingerprint, "headline": {"index": report.index_name, "dates": dates, "methods": methods}})
}

#[test]
fn no_preset_meant_the_papers_rules_and_now_means_practical() {
    let fingerprint = |version| replayed(version, json!({}), json!({})).report.fingerprint;
    let papers = run(&files(), json!({"preset": "paper"})).fingerprint;
    let usual = run(&files(), json!({})).fingerprint;
    assert_ne!(papers, usual);
    assert_eq!([1, 2, 3].map(fingerprint), [papers.clone(), papers, usual]);
}

#[test]
fn practical_meant_parts_of_shares_no_dividends_and_no_fund() {
    let methods =
        ["baseline", "ridge", "cluster", "compact", "largest"].map(|kind| json!({"kind": kind}));
    let then =
        run(&files(), json!({"whole_shares": false, "dividends": "as_given", "methods": methods}));
    let now = replayed(2, json!({"preset": "practical", "settle": true}), claims_of(&then));
    assert_eq!((now.report.fingerprint, now.differences.len()), (then.fingerprint, 0));
}

#[test]
fn another_result_is_called_corrected_only_if_a_correction_explains_all_of_it() {
    let corrections = |version, settle: bool, altered: usize| {
        let methods = json!([{"kind": "baseline"}, {"kind": "compact", "trading": "worthwhile"}]);
        let settings = json!({"preset": "paper", "settle": settle, "methods": methods});
        let mut claims = claims_of(&run(&files(), settings.clone()));
        claims["fingerprint"] = json!("0000000000000000");
        claims["headline"]["methods"][altered][2] = json!(9999);
        claims["corrections"] = json!(["unsettled_trades"]);
        replayed(version, settings, claims).corrections.len()
    };
    let (baseline, compact) = (0, 1);
    assert_eq!(corrections(2, false, compact), 1);
    assert_eq!(corrections(2, false, baseline), 0);
    assert_eq!(corrections(2, true, compact), 0);
    assert_eq!(corrections(3, false, compact), 0);
}

#[test]
fn saved_settings_with_retired_keys_still_open() {
    let usual = run(&files(), json!({})).fingerprint;
    for flag in [true, false] {
        let sweep = json!({"key": "settle", "values": [true, false]});
        let report = run(&files(), json!({"settle": flag, "calendar_years": flag, "sweep": sweep}));
        assert_eq!((&report.fingerprint, report.sweep.len()), (&usual, 0));
        assert_eq!(json!(report.settings).get("settle"), None);
    }
}

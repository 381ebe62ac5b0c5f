//! Any bytes as one file, or as two with `@@@@` between them. The second is also tried as positions.
#![no_main]

use fewfolio::{File, OrderRequest, Settings};
use std::sync::LazyLock;

/// The least market on which orders can be listed, so that the time goes into reading the positions.
const PRICES: &str = "day,index,ALFA,BRAV\n1,10,4,7\n2,11,5,7.5\n3,12,4.5,8\n4,11,4,8\n5,12,5,7";

static SETTINGS: LazyLock<[Settings; 4]> = LazyLock::new(|| {
    let quick = r#""methods": [{"kind": "baseline"}]"#;
    let all =
        ["{}", r#"{"index": "equal-weight"}"#, r#"{"index": "fund"}"#, &format!("{{{quick}}}")];
    all.map(|json| Settings::from_json(json).unwrap())
});

// Without libFuzzer's hook, a panic that the product catches and reports is no finding.
libfuzzer_sys::fuzz_target!(init: drop(std::panic::take_hook()), |bytes: &[u8]| try_readers(bytes));

fn try_readers(bytes: &[u8]) {
    let cut = bytes.windows(4).position(|mark| mark == b"@@@@").unwrap_or(bytes.len());
    let second = bytes.get(cut + 4..).unwrap_or_default();
    let mut files = vec![File::new("first.csv", &bytes[..cut]), File::new("second.csv", second)];
    files.retain(|file| !file.bytes.is_empty());
    let settings = &SETTINGS[bytes.len() % 4];
    if let Ok(inspection) = fewfolio::inspect(&files, settings) {
        assert!(!inspection.to_string().is_empty());
        // A backtest is far slower than reading, so only some inputs get one.
        if bytes.len().is_multiple_of(31) {
            drop(fewfolio::run(&files, settings));
        }
    }
    if !second.is_empty() {
        let mut request = OrderRequest::default();
        request.holdings = files.pop().into_iter().collect();
        drop(fewfolio::orders(&[File::new("prices.csv", PRICES)], &SETTINGS[3], &request));
    }
}

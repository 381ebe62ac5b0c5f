//! Any bytes as one file, or as two with `@@@@` between them.
#![no_main]

use fewfolio::{File, Settings};

libfuzzer_sys::fuzz_target!(init: drop(std::panic::take_hook()), |bytes: &[u8]| {
    // Without libFuzzer's hook, a panic that the product catches and reports is no finding.
    let cut = bytes.windows(4).position(|mark| mark == b"@@@@").unwrap_or(bytes.len());
    let parts = [&bytes[..cut], bytes.get(cut + 4..).unwrap_or_default()];
    let files: Vec<File> = ["first.csv", "second.csv"].into_iter().zip(parts).filter(|part| !part.1.is_empty()).map(|(name, bytes)| File::new(name, bytes)).collect();
    let json = if bytes.len().is_multiple_of(4) { r#"{"index": "equal-weight"}"# } else { "{}" };
    let settings = Settings::from_json(json).unwrap();
    if let Ok(inspection) = fewfolio::inspect(&files, &settings) {
        assert!(!inspection.to_string().is_empty());
        // A backtest is far slower than reading, so only some inputs get one.
        bytes.len().is_multiple_of(7).then(|| fewfolio::run(&files, &settings));
    }
});

//! Helpers that the test files share.

pub mod books;
pub mod clean;
pub mod orders;
pub mod paying;
pub mod settling;

use fewfolio::{File, Finding, Report, Settings, Severity};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};

pub fn root() -> PathBuf {
    env!("CARGO_MANIFEST_DIR").into()
}

pub fn load(path: &Path) -> File {
    let bytes = std::fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    File::new(path.file_name().unwrap().to_string_lossy(), bytes)
}

pub fn folder(path: &Path) -> Vec<File> {
    let mut paths: Vec<_> = path.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| load(path)).collect()
}

pub fn settings(json: &Value) -> Settings {
    Settings::from_json(&json.to_string()).unwrap()
}

pub fn run(files: &[File], json: Value) -> Report {
    fewfolio::run(files, &settings(&json)).unwrap_or_else(|error| panic!("{error}\n{json}"))
}

pub fn refusal(files: &[File], json: Value) -> String {
    let outcome =
        Settings::from_json(&json.to_string()).and_then(|settings| fewfolio::run(files, &settings));
    outcome.err().unwrap_or_else(|| panic!("{json} was accepted")).to_string()
}

/// A question counts as a refusal, so that no test rests on a guess.
pub fn inspect(files: &[File], json: Value) -> Result<Value, String> {
    let inspection =
        fewfolio::inspect(files, &settings(&json)).map_err(|error| error.to_string())?;
    let inspection = serde_json::to_value(inspection).unwrap();
    match inspection["questions"][0]["message"].as_str() {
        Some(question) => Err(question.into()),
        None => Ok(inspection),
    }
}

/// Those of a report's findings, a line each.
pub fn messages(report: &Report) -> String {
    report.findings.iter().map(|found| found.message.as_str()).collect::<Vec<_>>().join("\n")
}

/// The same of an inspection.
pub fn messages_of(inspection: &Value) -> String {
    let findings = inspection["findings"].as_array().unwrap().iter();
    findings.map(|found| found["message"].as_str().unwrap()).collect::<Vec<_>>().join("\n")
}

#[track_caller]
pub fn of_kind<'a>(report: &'a Report, kind: &str) -> &'a Finding {
    let found = report.findings.iter().find(|finding| finding.kind == kind);
    found.unwrap_or_else(|| panic!("no {kind} in {}", messages(report)))
}

/// The same, of an inspection.
#[track_caller]
pub fn finding<'a>(inspection: &'a Value, kind: &str) -> &'a Value {
    let found = inspection["findings"].as_array().unwrap().iter().find(|one| one["kind"] == kind);
    found.unwrap_or_else(|| panic!("no {kind} in {}", inspection["findings"]))
}

/// One key of each asset of an inspection, in order of name.
pub fn of_assets(inspection: &Value, key: &str) -> Vec<String> {
    let mut assets = inspection["assets"].as_array().unwrap().clone();
    assets.sort_by_key(|asset| asset["name"].as_str().unwrap().to_uppercase());
    assets.iter().map(|asset| asset[key].as_str().unwrap_or_default().into()).collect()
}

pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(vec![], flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

pub fn zipped(files: &[File]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(vec![]));
    for file in files {
        archive.start_file(&file.name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(&file.bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn warnings(report: &Report) -> Vec<String> {
    let warnings = report.findings.iter().filter(|finding| finding.severity == Severity::Warning);
    warnings.map(|finding| finding.message.clone()).collect()
}

#[track_caller]
pub fn assert_names(message: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(message.contains(part), "no {part:?} in: {message}"));
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected}");
}

/// The same dates and returns within 1e-6, with the stocks in order of name.
pub fn same_returns(found: &Value, expected: &Value) -> bool {
    let series = |inspection: &Value| {
        let mut assets = inspection["assets"].as_array().unwrap().clone();
        assets.sort_by_key(|asset| asset["name"].as_str().unwrap().to_uppercase());
        assets.push(inspection["index"].clone());
        assets
            .iter()
            .flat_map(|asset| asset["returns"].as_array().unwrap())
            .map(Value::as_f64)
            .collect::<Vec<_>>()
    };
    let close = |(a, b): (&Option<f64>, Option<f64>)| {
        a.zip(b).map_or(*a == b, |(a, b)| (a - b).abs() < 1e-6)
    };
    let (ours, theirs) = (series(found), series(expected));
    found["dates"] == expected["dates"]
        && ours.len() == theirs.len()
        && ours.iter().zip(theirs).all(close)
}

/// A table of numbered rows: the index, then stocks S0, S1 and so on. NaN is a blank.
pub fn table(index: &[f64], stocks: &[Vec<f64>]) -> File {
    let mut text =
        (0..stocks.len()).fold("day,index".to_string(), |text, k| format!("{text},S{k}"));
    for (row, level) in index.iter().enumerate() {
        text += &format!("\n{row},{level}");
        stocks.iter().for_each(|prices| text += &format!(",{}", prices[row]).replace("NaN", ""));
    }
    File::new("prices.csv", text)
}

/// The seeds of a property test. `FEWFOLIO_CASES` asks for more.
pub fn cases(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("FEWFOLIO_CASES").map_or(usual, |cases| cases.parse().unwrap())
}

pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.between(0.0, count as f64) as usize
    }

    pub fn coin(&mut self) -> bool {
        self.below(2) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Prices with a market factor and three group factors, and an index that holds one share of each.
    pub fn market(&mut self, stocks: usize, rows: usize) -> (Vec<f64>, Vec<Vec<f64>>) {
        let factors: Vec<[f64; 4]> =
            (0..rows).map(|_| [(); 4].map(|()| self.between(-0.015, 0.015))).collect();
        let stock = |k: usize| {
            let mut price = self.between(20.0, 200.0);
            let step = |shocks: &[f64; 4]| {
                price *= 1.0 + shocks[3] + shocks[k % 3] + self.between(-0.015, 0.015);
                price
            };
            factors.iter().map(step).collect()
        };
        let prices: Vec<Vec<f64>> = (0..stocks).map(stock).collect();
        ((0..rows).map(|row| prices.iter().map(|prices| prices[row]).sum()).collect(), prices)
    }
}

/// Puts stock `k` in sector `k % 3`.
pub fn sectors(stocks: usize) -> File {
    File::new(
        "sectors.csv",
        (0..stocks).fold("ticker,sector".to_string(), |text, k| format!("{text}\nS{k},G{}", k % 3)),
    )
}

//! The order in which files are given never matters. Where they disagree, a stated rule chooses.

use crate::common;
use crate::common::{Dice, assert_names, finding, folder, inspect, of_assets, root};
use fewfolio::File;
use serde_json::{Value, json};

fn shuffled(files: &[File], dice: &mut Dice) -> Vec<File> {
    let mut left = files.to_vec();
    (0..files.len()).map(|_| left.swap_remove(dice.below(left.len()))).collect()
}

/// Seeded prices of some series, on some days of 2021.
fn prices(file: &str, heading: &str, names: &[&str], rows: std::ops::Range<u64>) -> File {
    let mut text = format!("{heading},{}\n", names.join(","));
    for row in rows {
        text += &match heading {
            "Date" => format!("2021-{:02}-{:02}", 1 + row / 28, 1 + row % 28),
            _ => (row + 1).to_string(),
        };
        for name in names {
            let seed = name.bytes().fold(row, |seed, letter| seed * 31 + u64::from(letter));
            text += &format!(",{:.2}", Dice::new(seed).between(100.0, 103.0));
        }
        text += "\n";
    }
    File::new(file, text)
}

/// Files that overlap and disagree in every way that is not refused.
fn quarrelsome() -> Vec<File> {
    vec![
        prices("early.csv", "Date", &["ALFA", "BRAV", "CHAR"], 0..70),
        prices("late.csv", "Date", &["CHAR", "BRAV", "ALFA"], 60..140),
        prices("more.csv", "Date", &["ECHO", "DELT"], 0..140),
        prices("more.csv", "Date", &["GOLF", "FOXT"], 0..140),
        prices("index_a.csv", "Date", &["^ZED"], 0..140),
        prices("index_b.csv", "Date", &["^ABLE"], 0..140),
        File::new("sectors_a.csv", "ticker,sector\nALFA,Energy\nBRAV,energy\nCHAR,Utilities\n"),
        File::new("sectors_b.csv", "ticker,sector\nALFA,Utilities\nDELT,ENERGY\nECHO,Materials\n"),
        File::new("members_a.csv", "ticker,start,end\nALFA,,\nBRAV,,2021-04-10\nCHAR,,\n"),
        File::new("members_b.csv", "ticker,start,end\nBRAV,2021-05-01,\nDELT,,\nECHO,,\nFOXT,,\n"),
        File::new("notes.txt", "Nothing to read."),
    ]
}

fn outcome(files: &[File], settings: &Value) -> Result<Value, String> {
    let report = fewfolio::run(files, &common::settings(settings));
    report.map(|report| json!(report)).map_err(|error| error.to_string())
}

#[test]
fn shuffled_files_give_the_same_report_or_the_same_error() {
    let mut reports = 0;
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let mut files = quarrelsome();
        files.retain(|_| dice.below(6) > 0);
        let index = [json!(null), json!("equal-weight")][dice.below(2)].clone();
        let settings = json!({"window": 40, "index": index});
        let first = outcome(&files, &settings);
        reports += usize::from(first.is_ok());
        for _ in 0..3 {
            assert_eq!(outcome(&shuffled(&files, &mut dice), &settings), first, "seed {seed}");
        }
    }
    assert!(reports > 40, "{reports}");
}

#[test]
fn every_sample_reads_the_same_when_shuffled() {
    let mut dice = Dice::new(0);
    for samples in ["tests/inputs", "tests/misread"] {
        for sample in root().join(samples).read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            let is_flat = |mut entries: std::fs::ReadDir| {
                entries.all(|entry| entry.unwrap().path().is_file())
            };
            if sample.read_dir().is_ok_and(is_flat) {
                let files = folder(&sample);
                let mixed = shuffled(&files, &mut dice);
                assert_eq!(inspect(&mixed, json!({})), inspect(&files, json!({})), "{sample:?}");
            }
        }
    }
}

#[test]
fn of_files_that_disagree_the_first_by_name_wins_and_a_finding_says_so() {
    let mut files = quarrelsome();
    files.reverse();
    let read = inspect(&files, json!({})).unwrap();
    let message = |read: &Value, kind| finding(read, kind)["message"].as_str().unwrap().to_string();
    assert_eq!(of_assets(&read, "sector")[..4], ["Energy", "Energy", "Utilities", "Energy"]);
    assert_names(
        &message(&read, "two_sectors"),
        &["sectors_a.csv and sectors_b.csv", "by name", "ALFA"],
    );
    assert_eq!(read["index_name"], "^ZED");
    assert_names(&message(&read, "index_inferred"), &["^ZED", "by name"]);

    let numbered = [
        prices("b.csv", "month", &["BRAV"], 0..20),
        prices("a.csv", "week", &["SP500", "ALFA"], 0..20),
    ];
    let read = inspect(&numbered, json!({})).unwrap();
    assert_eq!(read["frequency"], "weekly");
    assert_names(&message(&read, "two_frequencies"), &["a.csv and b.csv"]);
}

#[test]
fn a_numbered_membership_table_is_refused_beside_dated_ones_whatever_its_name() {
    for name in ["a.csv", "z.csv"] {
        let mut files = quarrelsome();
        files.push(File::new(name, "ticker,start,end\nGOLF,3,40\n"));
        assert_names(&inspect(&files, json!({})).unwrap_err(), &[name, "row numbers"]);
    }
}

//! The folders in `tests/inputs`, through the command line.

use crate::common::*;
use serde_json::Value;
use std::process::{Command, Output};

fn fewfolio(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_fewfolio"))
        .args(arguments)
        .current_dir(root().join("tests/inputs"))
        .output()
        .unwrap()
}

fn inspected(folder: &str) -> Value {
    let output = fewfolio(&["inspect", "--json", folder]);
    serde_json::from_slice(&output.stdout)
        .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}

#[test]
fn every_layout_gives_the_returns_of_the_clean_file() {
    let names = root()
        .join("tests/inputs")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let folders: Vec<String> =
        names.filter(|name| !name.starts_with("refuse_") && !name.contains('.')).collect();
    let clean = inspected("clean");
    assert_close(clean["assets"][0]["returns"][0].as_f64().unwrap(), 48.56 / 48.03 - 1.0, 1e-12);
    assert!(folders.len() >= 14);
    folders.iter().for_each(|folder| assert!(same_returns(&inspected(folder), &clean), "{folder}"));
}

#[test]
fn bad_files_exit_with_2_and_name_the_cause() {
    let cases: [(&str, &[&str]); 5] = [
        ("refuse_conflicting_duplicate_date", &["prices.csv, row 12", "2024-01-16", "twice"]),
        ("refuse_negative_price", &["prices.csv, row 16, column 5", "CHAR", "2024-01-23"]),
        ("refuse_text_in_a_price", &["prices.csv, row 21, column 4", "BRAV", "13O.25"]),
        ("refuse_no_index", &["no index was recognised", "{\"index\": \"NAME\"}"]),
        ("no_such_file.csv", &["no_such_file.csv"]),
    ];
    for (folder, parts) in cases {
        let output = fewfolio(&["run", folder]);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{folder}");
        assert_names(&String::from_utf8_lossy(&output.stderr), parts);
    }
}

#[test]
fn the_commands_print_summaries_without_json() {
    let printed =
        |command| String::from_utf8(fewfolio(&[command, "excel_german/Kurse.csv"]).stdout).unwrap();
    assert_names(&printed("run"), &["Tracking error", "Compact", "Fingerprint: "]);
    assert_names(
        &printed("inspect"),
        &["semicolon", "day first", "Index:    SP500", "2024-01-02 to 2024-02-29"],
    );
}

//! Where files can be read in two ways, there is no result until a setting says which.

use crate::common::*;
use fewfolio::{File, Remedy, Severity, Site};
use serde_json::{Value, json};
use std::process::Command;

const MONTHS_OR_DAYS: &str = "Date,SPX,A,B\n01/01/2024,10,1,4\n01/02/2024,11,2,5\n01/03/2024,12,3,5\n01/04/2024,11,2,6\n\
    01/05/2024,12,3,7\n01/06/2024,13,3,8\n01/07/2024,12,2,8\n01/08/2024,14,3,9";
const ODD_TABLE: &str = "welche,aa,bb\nALFA,0.5,1.5\nBRAV,1.5,0.25\nCHAR,2.5,7.5";

fn doubtful() -> [(Vec<File>, &'static str); 3] {
    let thousands =
        MONTHS_OR_DAYS.replace("01/0", "2024-01-1").replace("/2024", "").replace(',', ".000;");
    let thousands = thousands.lines().skip(1).fold("Datum;SPX;A;B".to_string(), |text, line| {
        format!("{text}\n{}.000", line.replacen(".000", "", 1))
    });
    [
        (vec![File::new("a.csv", MONTHS_OR_DAYS)], "date_order_guessed"),
        (vec![File::new("a.csv", thousands)], "decimal_guessed"),
        (vec![clean::file(), File::new("a.csv", ODD_TABLE)], "columns_unknown"),
    ]
}

#[test]
fn a_question_stops_a_run_and_a_list_and_each_of_its_answers_settles_it() {
    for (files, kind) in doubtful() {
        let error = fewfolio::run(&files, &Default::default()).unwrap_err();
        let [question] = error.questions() else { panic!("{error}") };
        assert_eq!(
            (error.site(), question.kind.as_str(), question.severity),
            (&Site::Question, kind, Severity::Question)
        );
        assert_eq!(question.subjects, ["a.csv"]);
        let of_orders =
            fewfolio::orders(&files, &Default::default(), &Default::default()).unwrap_err();
        assert_eq!(of_orders.questions(), error.questions());
        assert_eq!(
            json!(fewfolio::inspect(&files, &Default::default()).unwrap())["questions"],
            json!([question])
        );

        let answer = |remedy: &Remedy| match remedy {
            Remedy::Set { key, value, .. } | Remedy::Apply { key, value, .. }
                if key == "input.files" =>
            {
                Some(value.clone())
            }
            _ => None,
        };
        let answers: Vec<Value> = question.remedies.iter().filter_map(answer).collect();
        assert!(!answers.is_empty(), "{kind}");
        for answer in answers {
            run(
                &files,
                json!({"input": {"files": answer}, "window": 3, "methods": [{"kind": "baseline"}]}),
            );
        }
    }
}

#[test]
fn what_is_accepted_becomes_a_note() {
    for (files, kind) in doubtful() {
        for accept in [json!("all"), json!([kind])] {
            assert_eq!(
                finding(&inspect(&files, json!({"accept": accept})).unwrap(), kind)["severity"],
                "note"
            );
        }
        assert!(inspect(&files, json!({"accept": ["old_price"]})).is_err());
    }
    assert_names(&refusal(&[clean::file()], json!({"accept": "yes"})), &["accept", "\"all\""]);
}

#[test]
fn files_with_the_same_headings_share_a_question_or_settle_it_for_each_other() {
    let of = |name: &str, more: &str| {
        File::new(format!("{name}.csv"), format!("Date,Close\n01/02/2024,5\n01/03/2024,6{more}"))
    };
    let error = fewfolio::run(&[of("SPX", ""), of("A", "")], &Default::default()).unwrap_err();
    assert_eq!(
        error.questions().iter().map(|one| &one.subjects).collect::<Vec<_>>(),
        [&["A.csv", "SPX.csv"]]
    );
    let settled = inspect(&[of("SPX", "\n01/16/2024,7"), of("A", "")], json!({})).unwrap();
    assert_eq!(settled["dates"][0], "2024-01-03");
}

#[test]
fn a_list_of_the_markets_stocks_is_not_taken_for_prices() {
    for body in [
        "2024-01-10,ALFA,0.25\n2024-01-17,BRAV,0.5\n2024-01-24,ECHO,1.5",
        "2024-01-10,ALFA,0.25\n2024-01-10,BRAV,0.5\n2024-02-12,ALFA,0.3\n2024-02-12,BRAV,0.5",
        "2022-01-10,ALFA,40\n2022-01-10,BRAV,120",
    ] {
        let files = [clean::file(), File::new("a.csv", format!("wann,welche,bb\n{body}"))];
        assert_names(&refusal(&files, json!({})), &["a.csv: what do the columns hold?"]);
    }
    for text in [
        "ticker,date,eps,sales\nALFA,2024-01-17,1.24,100\nBRAV,2024-01-17,0.3,2000",
        "ticker,date,value\nALFA,2024-01-17,4\nBRAV,2024-01-17,0.3",
    ] {
        assert_names(
            &refusal(&[clean::file(), File::new("a.csv", text)], json!({})),
            &["a.csv: what do the columns hold?"],
        );
    }
    let with_weekdays = clean::text()
        .lines()
        .zip(["Tag", "MO", "DI"].iter().cycle())
        .map(|(line, day)| format!("{line},{day}\n"))
        .collect::<String>();
    assert!(inspect(&[File::new("a.csv", with_weekdays)], json!({})).is_ok());
}

#[test]
fn the_command_line_prints_questions_and_exits_with_2() {
    let prices = root().join("tests/tables/thousands_points/prices.csv");
    let call = |command: &str| {
        let output = Command::new(env!("CARGO_BIN_EXE_fewfolio"))
            .args([command, "--json"])
            .arg(&prices)
            .output()
            .unwrap();
        let printed: Value = serde_json::from_slice(&output.stdout).unwrap();
        (
            output.status.code(),
            printed["questions"][0]["kind"].clone(),
            String::from_utf8(output.stderr).unwrap(),
        )
    };
    for command in ["run", "orders"] {
        let (code, kind, message) = call(command);
        assert_eq!((code, kind), (Some(2), json!("decimal_guessed")));
        assert_names(&message, &["prices.csv", r#"{"decimal":","}"#]);
    }
    assert_eq!(call("inspect"), (Some(0), json!("decimal_guessed"), String::new()));
}

//! Particular files: what is understood, what is warned of, and what is refused.

use crate::common::*;
use fewfolio::File;
use serde_json::{Value, json};
use std::io::Write;

fn read(text: &str, input: Value) -> Result<Value, String> {
    inspect(&[File::new("data.csv", text)], json!({"input": input}))
}

fn returns(inspection: &Value, asset: usize) -> Vec<Option<f64>> {
    let values = inspection["assets"][asset]["returns"].as_array().unwrap();
    values.iter().map(|value| value.as_f64().map(|value| (value * 1e6).round() / 1e6)).collect()
}

#[test]
fn ambiguous_dates_are_the_users_choice() {
    let text = "Date,SPX,A\n01/02/2024,10,1\n01/03/2024,11,2\n01/04/2024,12,3";
    assert_names(&read(text, json!({})).unwrap_err(), &["data.csv", "01/04/2024", "date_order"]);
    assert_eq!(read(text, json!({"date_order": "mdy"})).unwrap()["dates"][0], "2024-01-03");
    assert_eq!(
        read(text, json!({"files": {"data.csv": {"date_order": "dmy"}}})).unwrap()["dates"][0],
        "2024-03-01"
    );
}

#[test]
fn crsp_codes_delistings_and_reused_tickers_are_understood() {
    let text = "PERMNO,date,TICKER,PRC,RET,DLRET,vwretd\n1,20240102,A,10,C,,0.01\n1,20240103,A,-11,0.1,,0.02\n1,20240104,A,,-66,,-0.01\n\
        1,20240105,A,9,-0.1,-0.5,0.01\n2,20240102,A,5,B,,0.01\n2,20240103,A,5,0,,0.02\n2,20240104,A,6,0.2,S,-0.01\n2,20240105,A,6,0,,0.01";
    let found = read(text, json!({})).unwrap();
    assert_eq!([&found["assets"][0]["name"], &found["assets"][1]["name"]], ["A (1)", "A (2)"]);
    assert_eq!(returns(&found, 0), [Some(0.1), Some(0.0), Some(-0.55)]);
    assert_eq!(returns(&read(text, json!({"field": "PRC"})).unwrap(), 0)[0], Some(0.1));
}

#[test]
fn other_shapes_are_understood() {
    let shapes = [
        "SPX A\n2024-01-02 10 4\n2024-01-03 11 5\n2024-01-04 12 4",
        ",Date,SPX,A\n0,2024-01-02,10,4\n1,2024-01-03,11,5\n2,2024-01-04,12,4",
        "index,Date,SPX,A\n0,2024-01-02,10,4\n1,2024-01-03,11,5\n2,2024-01-04,12,4",
        "  SPX  A\nDate\n2024-01-02 10 4\n2024-01-03 11 5\n2024-01-04 12 4",
        "Company,The index,Alfa\nDate,SPX,A\n240102,10,4\n240103,11,5\n240104,12,4",
        "Price,Close,,Open,\nTicker,SPX,A,SPX,A\n2024-01-02,10,4,1,1\n2024-01-03,11,5,1,1\n2024-01-03,0.24 Dividend\n2024-01-04,12,4,1,1",
        "Date,Ticker,Close\n2024-01-02,SPX,10\n,A,4\n2024-01-03,SPX,11\n,A,5\n2024-01-04,SPX,12\n,A,4",
        "code,date,close\nSPX,2024-01-02,10\n,2024-01-03,11\n,2024-01-04,12\n7203,2024-01-02,4\n,2024-01-03,5\n,2024-01-04,4",
        "Date,SPX,A\n2024-01-02,0%,0%\n2024-01-03,1%,25%\n2024-01-04,2%,(20%)",
        "Year,Month,Day,SPX,A\n2024,1,2,10,4\n2024,1,3,11,5\n2024,1,4,12,4",
        "A,SPX,Weekday,Date\n4,10,Tue,2024-01-02\n5,11,Wed,2024-01-03\n4,12,Thu,2024-01-04",
        "| Date | SPX | A |\n|---|---|---|\n| 2024-01-02 | 10 | 4 |\n| 2024-01-03 | 11 | 5 |\n| 2024-01-04 | 12 | 4 |",
        "sep=;\nDate;SPX;A\n;USD;USD\n2024-01-02;10;4\n2024-01-03;11;5\nDate;SPX;A\n2024-01-04;12;4\nAverage;11;4,3",
        "timestamp,Close_SPX,Close_A,Open_SPX,Open_A\n1704205800,10,4,1,1\n1704292200,11,5,1,1\n1704378600,12,4,1,1",
        "Ticker,Name,2024-01-02,2024-01-03,2024-01-04\nSPX,The index,10,11,12\nA,Alfa Inc,4,5,4",
        "when,what,field,x\n2024-01-02,SPX,close,10\n2024-01-02,A,close,4\n2024-01-02,A,volume,9\n2024-01-03,SPX,close,11\n\
         2024-01-03,A,close,5\n2024-01-04,SPX,close,12\n2024-01-04,A,close,4",
    ];
    for text in shapes {
        let found = read(text, json!({})).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(
            (&found["dates"], &found["index"]["name"]),
            (&json!(["2024-01-03", "2024-01-04"]), &json!("SPX")),
            "{text}"
        );
        assert_eq!(
            (&found["stocks"], returns(&found, 0)),
            (&json!(1), vec![Some(0.25), Some(-0.2)]),
            "{text}"
        );
    }
}

#[test]
fn damage_is_refused_rather_than_misread() {
    let cases = [
        ("2024-01-03,1,100,5,7\n2024-01-04,12,4,7", "row 3, column 5: this row has 5 cells"),
        ("2024-01-03,11,7\n2024-01-04,12,4,7", "row 3, column 4: this row has 3 cells"),
        ("2024-01-33,11,5,7\n2024-01-04,12,4,7", "\"2024-01-33\" is not a date"),
        ("2024-01-03,11,5,7\n2024-13-04,12,4,7", "\"2024-13-04\" is not a date"),
        ("2024-01-03,11,0,7\n2024-01-04,12,4,7", "not above zero"),
        ("2024-01-03,11,1e200,7\n2024-01-04,12,4,7", "too extreme"),
        ("\"2024-01-03,11,5,7\n2024-01-04,12,4,7\n", "never closes"),
        ("Date,SPX,B,A\n2024-01-04,12,4,7", "a second table"),
    ];
    for (rest, cause) in cases {
        assert_names(
            &read(&format!("Date,SPX,A,B\n2024-01-02,10,4,7\n{rest}"), json!({})).unwrap_err(),
            &["data.csv", cause],
        );
    }
}

#[test]
fn an_equal_weight_index_is_the_mean_return() {
    let file = File::new("data.csv", "Date,A,B\n2024-01-02,10,10\n2024-01-03,11,13");
    let found = inspect(&[file], json!({"index": "equal-weight"})).unwrap();
    assert_close(found["index"]["returns"][0].as_f64().unwrap(), 0.2, 1e-12);
}

const PRICES: &str = "Date,SPX,AAA,BRK-B,CCC\n2024-01-02,10,1,2,3\n2024-01-03,11,2,3,4\n2024-01-04,12,3,4,5\n2024-01-05,13,4,5,6";

#[test]
fn sector_tables_are_found_by_their_content() {
    let tables = [
        "Symbol,Security,GICS Sector,GICS Sub-Industry,Date added,CIK\nAAA,\"Alfa, Inc\",Energy,Oil,1957-03-04,66740\nBRK.B,Brk,Financials,Multi,2010-02-16,1067983",
        "iShares Core ETF\nFund Holdings as of,\"Jan 02, 2024\"\n\u{a0}\nTicker,Name,Sector,Asset Class,Weight (%),Price\n\"AAA\",\"ALFA\",\"Energy\",\"Equity\",\"7.1\",\"1.00\"\n\
         \"BRKB\",\"BRK\",\"Financials\",\"Equity\",\"1.7\",\"2.00\"\n\"CCC\",\"CASH\",\"Cash and/or Derivatives\",\"Cash\",\"0.1\",\"100.00\"\n\u{a0}\n\"The content, as is.\"",
        "AAA\tEnergy\nBRK_B\tFinancials\nZZZ\tEnergy",
    ];
    for table in tables {
        let found = inspect(&[File::new("a", table), File::new("b", PRICES)], json!({})).unwrap();
        assert_eq!(
            [0, 1, 2].map(|k| found["assets"][k]["sector"].as_str()),
            [Some("Energy"), Some("Financials"), None],
            "{table}"
        );
    }
}

#[test]
fn every_form_of_membership_gives_the_same_members() {
    let tables = [
        "ticker,start,end\nAAA,2000-01-01,2024-01-03\nBRK.B,2000-01-01,\nCCC,2024-01-05,present",
        "date,tickers\n2023-12-01,\"AAA,BRK.B\"\n2024-01-04,BRK.B\n2024-01-05,\"['BRK.B', 'CCC']\"",
        "Date,Symbol\n2023-12-01,AAA\n2023-12-01,BRK_B\n2024-01-04,BRK_B\n2024-01-05,BRK_B\n2024-01-05,CCC",
        "Date,Added,Added,Removed,Removed,Reason\nDate,Ticker,Security,Ticker,Security,Reason\n\"January 5, 2024\",CCC,C Inc,,,Size\n\"January 4, 2024\",,,AAA,A Inc,Bought",
        "date,ticker,action\n2024-01-04,AAA,removed\n2024-01-05,CCC,added",
        "Date,AAA,BRK.B,CCC\n2023-12-01,1,1,0\n2024-01-04,0,1,0\n2024-01-05,0,1,1",
    ];
    for table in tables {
        let found = inspect(&[File::new("a", table), File::new("b", PRICES)], json!({}))
            .unwrap_or_else(|error| panic!("{table}\n{error}"));
        assert_eq!(
            [0, 1, 2, 3].map(|row| found["coverage"][row]["members"].as_u64().unwrap()),
            [2, 2, 1, 2],
            "{table}"
        );
    }
}

#[test]
fn doubtful_data_is_warned_of_in_a_line_each() {
    let (index, mut stocks) = Dice::new(0).market(12, 600);
    (stocks[1][300], stocks[2][300]) = (
        stocks[1][299] * index[300] / index[299] / 4.0,
        stocks[2][299] * index[300] / index[299] / 2.0,
    );
    stocks[3][100..115].fill(50.0);
    let members =
        (0..13).fold("ticker,start,end".to_string(), |text, k| format!("{text}\nS{k},0,"));
    let found = inspect(&[table(&index, &stocks), File::new("members", members)], json!({}));
    assert_names(
        &messages_of(&found.unwrap()),
        &[
            "S1 falls by 75% on 300, and is back 1 row later",
            "S2 falls by 50% on 300",
            "may be stale: S3.",
            "survivors only",
            "no prices cannot be held: S12.",
        ],
    );
    let yahoo = inspect(
        &folder(&root().join("tests/inputs/yahoo_file_per_ticker")),
        json!({"dividends": "as_given"}),
    )
    .unwrap();
    assert_names(&messages_of(&yahoo), &["include dividends and ^GSPC is a price index"]);
}

#[test]
fn input_past_a_limit_is_refused() {
    let mut packer = flate2::write::GzEncoder::new(vec![], flate2::Compression::default());
    packer.write_all(&vec![b'0'; 1 << 20]).unwrap();
    let bomb = File::new("bomb.csv.gz", packer.finish().unwrap().repeat(600));
    let sparse =
        (0..9000).fold("day,ticker,close".to_string(), |text, k| format!("{text}\n{k},S{k},1"));
    let many =
        (0..10_100).fold("day,ticker,close".to_string(), |text, k| format!("{text}\n1,S{k},1"));
    let cases = [
        (bomb, "512 MB"),
        (File::new("commas", ",".repeat(50_000_001)), "50,000,000 cells"),
        (File::new("ragged", ",".repeat(9000) + &"\n1,2".repeat(9000)), "50,000,000 cells"),
        (File::new("sparse", sparse), "50,000,000 cells"),
        (File::new("many", many), "10,000 assets"),
    ];
    for (file, limit) in cases {
        assert_names(
            &inspect(std::slice::from_ref(&file), json!({"index": "equal-weight"})).unwrap_err(),
            &[&file.name, limit],
        );
    }
}

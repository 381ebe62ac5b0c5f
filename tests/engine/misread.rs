//! The folders in `tests/misread`: each has a trap, and must still give the clean market.

use crate::common::*;
use fewfolio::File;
use serde_json::{Value, json};

fn files(case: &str) -> Vec<File> {
    folder(&root().join("tests/misread").join(case))
}

#[track_caller]
fn read(case: &str) -> Value {
    clean::assert_is_read_from(&files(case))
}

/// For a case that has other dates, or none.
#[track_caller]
fn read_on_other_dates(case: &str) -> Value {
    let found = inspect(&files(case), json!({})).unwrap();
    let mut expected = inspect(&[clean::file()], json!({})).unwrap();
    expected["dates"] = found["dates"].clone();
    assert!(same_returns(&found, &expected), "{case}");
    found
}

#[test]
fn the_right_column_is_read() {
    for case in ["last_price_before_close_price", "stooq_polish", "bilingual_headings"] {
        read(case);
    }
}

#[test]
fn a_delisting_return_is_counted_once() {
    read("crsp_ciz_delisting");
}

#[test]
fn returns_from_before_the_first_close_are_kept() {
    let file = load(&root().join("tests/misread/crsp_ciz_delisting/daily.csv"));
    let text = String::from_utf8(file.bytes).unwrap();
    let lacking = text.replacen(",48.56,", ",,", 1).replacen(",47.88,", ",,", 1);
    assert_ne!(lacking, text);
    clean::assert_is_read_from(&[File::new("daily.csv", lacking)]);
}

#[test]
fn a_fund_on_the_index_is_no_stock_unless_it_is_kept() {
    assert_eq!(
        finding(&read("index_fund_held_as_stock"), "index_fund")["subjects"],
        json!(["SPY"])
    );
    let kept = inspect(&files("index_fund_held_as_stock"), json!({"input": {"keep": ["SPY"]}}));
    assert_eq!(kept.unwrap()["stocks"], 6);
}

#[test]
fn yields_are_no_stocks() {
    let found = read("yield_columns_held_as_stocks");
    assert_eq!(finding(&found, "column_skipped")["subjects"][4], "ECHO Dividend Yield");
}

#[test]
fn only_the_ordinary_shares_of_a_symbol_are_read() {
    assert_eq!(
        finding(&read("two_series_of_one_symbol"), "rows_skipped")["subjects"],
        json!(["W3"])
    );
}

#[test]
fn names_come_from_the_files_without_the_vendors_words() {
    assert_eq!(
        of_assets(&read("workbook_per_ticker_same_sheet_name"), "name")[0],
        "ALFA US EQUITY"
    );
    assert_eq!(read("index_name_keeps_dash")["index"]["name"], "Ibovespa");
}

#[test]
fn unix_times_are_read_in_any_zone_and_year() {
    finding(&read("unix_local_midnight"), "zone_inferred");
    read("unix_times_before_1973");
}

#[test]
fn rows_with_no_dates_are_numbered() {
    for case in ["no_date_column", "orlib_raw"] {
        let found = read_on_other_dates(case);
        assert_eq!([&found["dates"][0], &found["dates"][39]], ["1", "40"], "{case}");
    }
}

#[test]
fn an_or_library_file_may_understate_its_stocks_but_not_lose_any() {
    let series = |k: usize| format!("\n1{k}.0 11.{k} 10.5 12.{k} 11.0\n 11.{k}");
    let read = |stated: usize, extra: &str| {
        let body: String = (0..5).map(series).collect();
        let file = fewfolio::File::new("track.txt", format!("{stated}   5{body}{extra}"));
        inspect(&[file], serde_json::json!({}))
    };
    let (exact, more) = (read(4, "").unwrap(), read(3, "").unwrap());
    assert_eq!(more["assets"], exact["assets"]);
    assert_eq!(more["assets"].as_array().unwrap().len(), 4);
    assert_names(&finding(&more, "column_inferred").to_string(), &["3 stocks", "4 were found"]);
    assert!(read(5, "").is_err() && read(3, " 12.0").is_err());
}

#[test]
fn years_may_run_across_or_stand_in_a_second_table() {
    assert_eq!(read_on_other_dates("years_across")["dates"][39], "2024-12-31");
    let monthly = read_on_other_dates("annual_table_below_monthly");
    assert_eq!(monthly["dates"][38], "2023-11-30");
    assert_eq!(finding(&monthly, "rows_skipped")["severity"], "warning");
}

#[test]
fn a_file_that_gives_nothing_is_named() {
    for (case, file) in
        [("stray_table_refuses_folder", "names.csv"), ("members_with_no_rows", "members.csv")]
    {
        assert_eq!(finding(&read(case), "file_skipped")["subjects"], json!([file]));
    }
}

#[test]
fn sectors_match_however_they_and_their_stocks_are_spelt() {
    for case in
        ["holdings_ticker_column_unseen", "code_lost_its_zeros", "sector_accent_spelt_two_ways"]
    {
        let sectors = of_assets(&read(case), "sector");
        let groups: Vec<_> =
            sectors.iter().map(|own| sectors.iter().position(|other| other == own)).collect();
        assert_eq!(groups, [0, 1, 2, 0, 2].map(Some), "{case}: {sectors:?}");
        assert!(!sectors.contains(&String::new()), "{case}");
    }
}

#[test]
fn dated_lists_need_no_header() {
    let settings = json!({"window": 10, "rebalance": {"rows": 1}, "methods": [{"kind": "ridge", "lambda1": 100}]});
    let report = run(&files("members_list_without_header"), settings);
    for rebalance in &report.methods[0].rebalances {
        let last = if rebalance.date.as_str() < "2024-02-15" { "DELT" } else { "ECHO" };
        assert!(rebalance.weights.keys().eq(["ALFA", "BRAV", "CHAR", last]), "{}", rebalance.date);
    }
    assert!(report.methods[0].rebalances.len() > 25);
}

#[test]
fn an_override_matches_by_bare_name_and_must_match_something() {
    let case = root().join("tests/misread/override_by_bare_file_name");
    let files = [File::new("some/folder/changes.csv", load(&case.join("data/changes.csv")).bytes)];
    let settings = serde_json::from_slice(&load(&case.join("settings.json")).bytes).unwrap();
    let expected = inspect(&[clean::file()], json!({})).unwrap();
    assert!(same_returns(&inspect(&files, settings).unwrap(), &expected));

    let mistyped = json!({"input": {"files": {"change.csv": {"values": "log_returns"}}}});
    assert_names(
        &inspect(&files, mistyped).unwrap_err(),
        &["input.files.change.csv", "changes.csv"],
    );
}

#[test]
fn indicators_beside_one_price_are_no_stocks() {
    read("adj_close_beside_indicators");
    for header in
        ["Date,Close,sma_20,Sentiment", "Date,Price,Trend line,Spread", "Date,CLOSE,EMA12,X"]
    {
        let file = |k: usize| {
            let line = |_, bar: &clean::Bar| {
                format!("{},{},{:.2},{:.2}", bar.date, bar.close, bar.previous, bar.percent())
            };
            File::new(format!("{}.csv", clean::NAMES[k]), clean::table(header, &[k], line))
        };
        clean::assert_is_read_from(&[0, 1, 2, 3, 4, 5].map(file));
    }
}

#[test]
fn an_index_called_close_beside_stocks_is_still_a_series() {
    let file = File::new("SP500.csv", clean::text().replace("SP500", "Close"));
    assert_eq!(inspect(&[file], json!({"index": "Close"})).unwrap()["stocks"], 5);
}

#[test]
fn a_column_of_a_vendors_errors_is_left_out() {
    assert_eq!(
        finding(&read("datastream_error_column"), "column_skipped")["subjects"],
        json!(["column 8"])
    );
    for (heading, error) in [("", "#N/A Invalid Security"), ("#ERROR", "$$ER: 2311"), ("#N/A", "")]
    {
        let text = clean::text().replace("\r", "");
        let cell = |row| [heading, error, ""][usize::min(row, 2)];
        let lines = text.lines().enumerate().map(|(row, line)| {
            let (date, rest) = line.split_once(',').unwrap();
            format!("{date},{},{rest},{}\n", cell(row), cell(row))
        });
        let found =
            clean::assert_is_read_from(&[File::new("prices.csv", lines.collect::<String>())]);
        finding(&found, "column_skipped");
    }
}

#[test]
fn full_width_digits_and_brackets_read_as_plain_ones() {
    let wide = |text: &str| -> String {
        let widened = |c: char| char::from_u32(c as u32 + 0xfee0).unwrap();
        text.chars().map(|c| if "0123456789.-()".contains(c) { widened(c) } else { c }).collect()
    };
    let found = clean::assert_is_read_from(&[File::new("prices.csv", wide(&clean::text()))]);
    assert_eq!(found["index"]["name"], "SP500");

    let line = |_, bar: &clean::Bar| format!("{},{}", bar.date, bar.ohlc());
    let file = |k: usize| {
        let text = clean::table("日付,始値（円）,高値（円）,安値（円）,終値（円）", &[k], line);
        File::new(wide(&format!("{} (1)", clean::NAMES[k])) + ".csv", text)
    };
    let found = clean::assert_is_read_from(&[0, 1, 2, 3, 4, 5].map(file));
    assert_eq!(of_assets(&found, "name"), clean::NAMES[1..]);
}

#[test]
fn an_index_and_a_stock_with_one_code_are_two() {
    let line = |k: usize, bar: &clean::Bar| format!("{:06},{},{}", k.max(1), bar.date, bar.close);
    for price in ["Clsprc", "Adjprcwd"] {
        let stocks = clean::table(&format!("Stkcd,Trddt,{price}"), &[1, 2, 3, 4, 5], line);
        let index = clean::table("Indexcd,Trddt,Clsindex", &[0], line);
        let files = [File::new("TRD_Dalyr.csv", stocks), File::new("TRD_Index.csv", index)];
        let found = clean::assert_is_read_from(&files);
        assert_eq!(found["index"]["name"], "000001 Index");
        assert!(same_returns(&inspect(&files, json!({"index": "000001"})).unwrap(), &found));
    }
}

#[test]
fn two_unrelated_series_of_one_name_are_a_warning() {
    let other = clean::table("Date,Ticker,Adj Close", &[2], |_, bar| {
        format!("{},ALFA,{}", bar.date, bar.close)
    });
    let line =
        |k: usize, bar: &clean::Bar| format!("{},{},{}", bar.date, clean::NAMES[k], bar.close);
    let all = clean::table("Date,Ticker,Close", &[0, 1, 2, 3], line);
    let found = inspect(&[File::new("a.csv", all), File::new("b.csv", other)], json!({})).unwrap();
    assert_names(
        &found["findings"][0]["message"].to_string(),
        &["ALFA moves differently in b.csv and in a.csv"],
    );
}

#[test]
fn one_row_with_its_ticker_spelt_otherwise_is_joined_or_named() {
    let line =
        |k: usize, bar: &clean::Bar| format!("{},{},{}", bar.date, clean::NAMES[k], bar.close);
    let text = clean::table("Date,Ticker,Close", &[0, 1, 2, 3, 4, 5], line);
    for (date, row) in [("2024-01-02", 43), ("2024-01-10", 49)] {
        let spelt = |ticker: &str| {
            [File::new(
                "long.csv",
                text.replace(&format!("{date},ALFA"), &format!("{date},{ticker}")),
            )]
        };
        for ticker in ["alfa", "ALFA.US", "ALFA US Equity", "NYSE:ALFA"] {
            let found = clean::assert_is_read_from(&spelt(ticker));
            assert_eq!(of_assets(&found, "name"), clean::NAMES[1..]);
            assert_eq!(finding(&found, "ticker_misspelt")["severity"], "note");
        }
        let found = inspect(&spelt("AFLA"), json!({})).unwrap();
        let doubt = finding(&found, "ticker_misspelt");
        assert_eq!(doubt["severity"], "warning");
        assert_names(
            doubt["message"].as_str().unwrap(),
            &[&format!("long.csv, row {row}"), "AFLA", "ALFA misspelt"],
        );
    }
}

#[test]
fn a_list_that_could_be_a_persons_positions_is_a_warning() {
    let with = |list: &str| {
        inspect(&[clean::only(&[1, 2, 3]), File::new("list.csv", list)], json!({})).unwrap()
    };
    let plain = with("Ticker,Shares\nALFA,10\nBRAV,20\nCHAR,5");
    assert_names(
        finding(&plain, "fund_or_positions")["message"].as_str().unwrap(),
        &["list.csv", "--holdings"],
    );
    assert!(
        !with("Ticker,Weight\nALFA,50\nBRAV,30\nCHAR,20")["findings"]
            .to_string()
            .contains("--holdings")
    );
}

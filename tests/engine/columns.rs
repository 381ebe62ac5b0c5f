//! Columns under words that mean nothing, once the settings give them their roles.

use crate::common::orders::{ask, held};
use crate::common::*;
use fewfolio::{File, OrderRequest};
use serde_json::{Value, json};

fn naming(file: &str, columns: Value) -> Value {
    json!({"input": {"files": {file: {"columns": columns}}}})
}

/// A row for each day of these series of the clean market. `aa` is another price, which no rule could tell from `bb`.
fn long(
    series: std::ops::Range<usize>,
    cells: impl Fn(&str, &str, f64, f64) -> [String; 4],
    order: [usize; 4],
) -> File {
    let line = |cells: [String; 4]| order.map(|place| cells[place].clone()).join(",");
    let mut lines = vec![line(["wann", "welche", "aa", "bb"].map(String::from))];
    let mut dice = Dice::new(1);
    for k in series {
        for bar in clean::bars(k) {
            lines.push(line(cells(
                &bar.date.to_string(),
                clean::NAMES[k],
                dice.between(20.0, 30.0),
                bar.close,
            )));
        }
    }
    File::new("odd.csv", lines.join("\n"))
}

fn plainly(date: &str, name: &str, other: f64, close: f64) -> [String; 4] {
    [date.into(), name.into(), format!("{other:.2}"), close.to_string()]
}

#[test]
fn a_long_table_is_asked_about_and_then_read_in_any_order_of_its_columns() {
    let expected = inspect(&[clean::file()], json!({})).unwrap();
    for seed in cases(24) {
        let (mut dice, mut order) = (Dice::new(seed), [0, 1, 2, 3]);
        (1..4).for_each(|last| order.swap(last, dice.below(last + 1)));
        let files = [long(0..6, plainly, order)];
        assert_names(&refusal(&files, json!({})), &["odd.csv", "\"aa\"", "\"bb\"", "\"columns\""]);
        for columns in [
            json!({"wann": "date", "welche": "ticker", "bb": "close", "aa": "ignore"}),
            json!({" BB ": "adjusted_close"}),
            json!({"aa": "ignore"}),
            json!({"aa": "volume"}),
        ] {
            let found = inspect(&files, naming("odd.csv", columns.clone()))
                .unwrap_or_else(|error| panic!("{columns}: {error}"));
            assert!(same_returns(&found, &expected), "{order:?} {columns}");
        }
    }
}

#[test]
fn wide_tables_take_roles_by_heading_or_by_place() {
    let expected = inspect(&[clean::only(&[0, 1, 2])], json!({})).unwrap();
    let rows = |line: &dyn Fn(clean::Bar, clean::Bar) -> String| {
        let both = clean::bars(1).into_iter().zip(clean::bars(2));
        both.map(|(alfa, brav)| format!("\n{},{}", alfa.date, line(alfa, brav))).collect::<String>()
    };
    let of_both =
        rows(&|alfa, brav| format!("{},{},{},{}", brav.open, alfa.close, alfa.open, brav.close));
    let of_alfa = rows(&|alfa, brav| format!("{},{}", brav.open, alfa.close));
    for (text, columns) in [
        (format!("wann,x,ALFA,y,BRAV{of_both}"), json!({"x": "ignore", "y": "volume"})),
        (
            format!("wann,x,ALFA,y,BRAV{of_both}"),
            json!({"ALFA": "close", "BRAV": "close", "x": "ignore", "y": "ignore"}),
        ),
        (format!(",ALFA,ALFA,BRAV,BRAV\nwann,aa,bb,aa,bb{of_both}"), json!({"bb": "close"})),
        (format!("wann,aa,bb{of_alfa}"), json!({"bb": "close"})),
        (format!("Date,Adj Close,Open{of_alfa}"), json!({"Open": "close"})),
        (of_alfa.trim().into(), json!({"column 3": "close"})),
    ] {
        let mut files = vec![File::new("ALFA.csv", &*text), clean::only(&[0])];
        files.extend((!text.contains("BRAV")).then(|| clean::only(&[2])));
        let found = inspect(&files, naming("ALFA.csv", columns.clone()))
            .unwrap_or_else(|error| panic!("{columns}: {error}"));
        assert!(same_returns(&found, &expected), "{columns}");
    }
}

#[test]
fn a_file_for_each_stock_shares_one_question_and_one_answer() {
    let file = |k: usize| {
        let line = |(row, bar): (usize, clean::Bar)| {
            format!("\n{},{}.5,{}", bar.date, 20 + (7 * row + k) % 5, bar.close)
        };
        let body: String = clean::bars(k).into_iter().enumerate().map(line).collect();
        File::new(format!("{}.csv", clean::NAMES[k]), format!("wann,aa,bb{body}"))
    };
    let files: Vec<File> = (0..6).map(file).collect();
    let error = fewfolio::run(&files, &Default::default()).unwrap_err();
    assert_eq!(error.questions().iter().map(|one| one.subjects.len()).collect::<Vec<_>>(), [6]);
    assert_names(&error.to_string(), &[r#"{"input": {"columns": {"bb":"close"}}}"#]);
    let found = inspect(&files, json!({"input": {"columns": {"bb": "close"}}})).unwrap();
    assert!(same_returns(&found, &inspect(&[clean::file()], json!({})).unwrap()));
}

#[test]
fn a_file_for_each_stock_with_one_column_needs_no_question() {
    let file = |k: usize| {
        let body: String =
            clean::bars(k).iter().map(|bar| format!("\n{},{}", bar.date, bar.close)).collect();
        File::new(format!("{}.csv", clean::NAMES[k]), format!("wann,bb{body}"))
    };
    let found = inspect(&(0..6).map(file).collect::<Vec<_>>(), json!({})).unwrap();
    assert!(same_returns(&found, &inspect(&[clean::file()], json!({})).unwrap()));
}

#[test]
fn a_stated_date_wins_over_another_and_is_refused_if_it_is_none() {
    let text = "saved,wann,welche,bb\n2024-03-01,2024-01-02,SPX,10\n2024-03-01,2024-01-03,SPX,11\n\
        2024-03-01,2024-01-02,A,5\n2024-03-01,2024-01-03,A,6";
    let read = |columns| inspect(&[File::new("a.csv", text)], naming("a.csv", columns));
    assert_eq!(read(json!({"wann": "date"})).unwrap()["dates"], json!(["2024-01-03"]));
    assert_names(
        &read(json!({"welche": "date"})).unwrap_err(),
        &["a.csv, row 2, column 3", "not a date"],
    );
    assert_names(
        &read(json!({"wenn": "date"})).unwrap_err(),
        &["input.files.a.csv.columns", "no column headed \"wenn\""],
    );
    assert_names(
        &refusal(&[clean::file()], naming("prices.csv", json!({"Date": "day"}))),
        &["day", "date", "ticker"],
    );
}

#[test]
fn lists_give_the_same_study_under_any_headings() {
    let stocks = || vec![clean::only(&[1, 2, 3, 4, 5])];
    let given = json!({"methods": [{"kind": "given", "file": "list.csv"}]});
    for (market, mut settings, headings, roles, body) in [
        (
            vec![clean::file()],
            json!({"dividends": "paid", "methods": [{"kind": "baseline"}]}),
            "Ticker,Date,Dividend,Volume",
            ["ticker", "date", "dividend", "ignore"],
            "ALFA,2024-02-20,0.5,1.25\nBRAV,2024-02-21,1.5,3.5\nECHO,2024-02-22,2.5,0.5",
        ),
        (
            stocks(),
            json!({}),
            "Note,Ticker,Weight,Sector",
            ["ignore", "ticker", "weight", "sector"],
            "2.5,ALFA,50.5,Oil\n1.5,BRAV,29.5,Oil\n9.5,ECHO,20,Gas",
        ),
        (
            vec![clean::file()],
            json!({}),
            "End,Ticker,Start,Note",
            ["end", "ticker", "start", "ignore"],
            ",ALFA,2020-01-02,a\n2024-02-01,BRAV,2020-01-02,b\n,CHAR,2020-01-02,c\n,ECHO,2024-01-20,d",
        ),
        (
            vec![clean::file()],
            given,
            "Note,Name,Weight,Ticker",
            ["ignore", "name", "weight", "ticker"],
            "0.2,Alfa,0.7,ALFA\n0.8,Bravo,0.3,BRAV",
        ),
    ] {
        settings["window"] = json!(20);
        let study = |headings: &str, settings: &Value| {
            let list = File::new("list.csv", format!("{headings}\n{body}"));
            run(&[market.clone(), vec![list]].concat(), settings.clone()).fingerprint
        };
        let expected = study(headings, &settings);
        settings["input"] = naming(
            "list.csv",
            json!({"aa": roles[0], "bb": roles[1], "cc": roles[2], "dd": roles[3]}),
        )["input"]
            .take();
        assert_eq!(study("aa,bb,cc,dd", &settings), expected, "{headings}");
    }
}

#[test]
fn an_accounts_files_are_asked_about_and_then_read() {
    for (text, columns) in [
        ("aa,bb,cc\n7,ALFA,20\n9,BRAV,7", json!({"bb": "ticker", "cc": "quantity"})),
        (
            "aa,bb,cc,dd\n2023-01-10,ALFA,20,30\n2023-01-11,BRAV,7,90",
            json!({"aa": "bought", "bb": "ticker", "cc": "quantity", "dd": "cost"}),
        ),
        (
            "aa,bb,cc,dd,ee\n2023-01-10,Buy,ALFA,25,30\n2023-01-11,Buy,BRAV,7,90\n2023-02-13,Sell,ALFA,5,40",
            json!({"aa": "date", "bb": "action", "cc": "ticker", "dd": "quantity", "ee": "price"}),
        ),
    ] {
        let mut request = OrderRequest::default();
        request.holdings = vec![File::new("account/mine.csv", text)];
        let list = |settings: &Value| ask(&[clean::file()], settings, &request);
        assert_names(
            &list(&json!({})).unwrap_err(),
            &["mine.csv", "\"aa\", \"bb\", \"cc\"", "\"columns\""],
        );
        assert!(list(&json!({"accept": "all"})).is_err());
        let orders = list(&naming("mine.csv", columns.clone())).unwrap();
        assert_eq!(held(&orders), "ALFA 20, BRAV 7", "{text}");
        assert_eq!(json!(orders)["lots"][0]["cost"] == 30.0, text.contains("dd"), "{text}");
        assert_names(
            &list(&naming("yours.csv", columns)).unwrap_err(),
            &["no file has this name", "mine.csv"],
        );
    }
}

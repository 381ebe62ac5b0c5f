//! Lots and histories from brokers' files. The prices are those of the clean market, which ends on 2024-02-29.

use crate::common::orders::{ask, held, warning_of};
use crate::common::*;
use fewfolio::{File, OrderRequest, Orders};
use serde_json::{Value, json};

const BROKERS: [&str; 5] =
    ["ibkr_lots", "plain", "robinhood_history", "schwab_history", "schwab_lots"];
const LOTS: &str =
    "ALFA 2022-01-05 1 30, ALFA 2023-11-02 19 44, BRAV 2023-01-10 7 90, ECHO 2023-03-01 3 200";

fn of_files(files: Vec<File>, tax: Value) -> Result<Orders, String> {
    let mut request = OrderRequest::default();
    request.holdings = files;
    ask(
        &[clean::file()],
        &json!({"tax": tax, "methods": [{"kind": "compact", "max_holdings": 4}]}),
        &request,
    )
}

fn taxed(texts: &[&str]) -> Orders {
    let files = texts.iter().enumerate().map(|(k, text)| File::new(format!("file{k}.csv"), *text));
    of_files(files.collect(), json!({})).unwrap_or_else(|error| panic!("{error}\n{texts:?}"))
}

/// As "ALFA 2022-01-05 1 30", with "?" for what is not known.
fn lots(orders: &Orders) -> String {
    let number = |value: &Value| {
        value.as_f64().map_or("?".into(), |number| ((number * 1e4).round() / 1e4).to_string())
    };
    let lot = |lot: &Value| {
        let [name, bought] = ["name", "bought"].map(|key| lot[key].as_str().unwrap_or("?"));
        format!("{name} {bought} {} {}", number(&lot["quantity"]), number(&lot["cost"]))
    };
    json!(orders)["lots"].as_array().map_or(vec![], |all| all.iter().map(lot).collect()).join(", ")
}

#[test]
fn each_brokers_files_give_the_same_lots_with_or_without_tax_or_positions() {
    for name in BROKERS {
        let mut files = folder(&root().join("tests/lots").join(name));
        for tax in [Value::Null, json!({})] {
            assert_eq!(lots(&of_files(files.clone(), tax).unwrap()), LOTS, "{name}");
        }
        if name != "ibkr_lots" {
            files.push(load(&root().join("tests/brokers/fidelity.csv")));
            let orders = of_files(files, json!({})).unwrap();
            assert_eq!(
                (lots(&orders), held(&orders)),
                (LOTS.into(), "ALFA 20, BRAV 7, ECHO 3".into()),
                "{name}"
            );
            assert!(warning_of(&orders, "total_differs").is_none(), "{name}");
        }
    }
}

#[test]
fn other_layouts_of_lots_are_read_by_their_meaning() {
    for text in [
        "ALFA 1 2022-01-05 30\nALFA 2023-11-02 19 44",
        "ALFA 1 2022-01-05 30\nALFA 19 2023-11-02 44\ncash 50",
        "Ticker,Date,Shares,Price,Analyst rating\nALFA,2022-01-05,1,30,Buy\nALFA,2023-11-02,19,44,Sell",
        "Symbol,Qty #,Value $,Total Cost\nALFA,20.0000,813.0000,866.0000\n     01/05/2022,1.0000,40.6500,30.0000\n     11/02/2023,19.0000,772.3500,836.0000\nGenerated at Feb 29 2024 04:33 PM ET",
        "Account,Symbol/CUSIP,Description,Acquired date,Cost basis method,Quantity,Cost per share,Total cost,Market value\n1,ALFA,ALFA WORKS,01/05/2022,FIFO,1.0000,30.00,30.00,40.65\n1,ALFA,ALFA WORKS,11/02/2023,FIFO,19,44.00,836.00,772.35",
        "Z123 (Individual)\nALFA (ALFA WORKS INC)\n\nAcquired,Term,$ Total gain/loss,Current value,Quantity,Average cost basis,Cost basis total\nNov-02-2023,Short,-$63.65,$772.35,19,$44.00,$836.00\nJan-05-2022,Long,$10.65,$40.65,1,$30.00,$30.00\nDate downloaded 02/29/2024 3:00 PM ET",
        "Symbol,Quantity,MarkPrice,CostBasisPrice,CostBasisMoney,LevelOfDetail,OpenDateTime\nALFA,20,40.65,43.3,866,SUMMARY,\nALFA,1,40.65,30,30,LOT,20220105;093000\nALFA,19,40.65,44,836,LOT,20231102;093000",
        "Symbol,Current Price,Date,Open,Trade Date,Purchase Price,Quantity\nALFA,40.65,2024/02/29,40.1,20220105,30,1\nALFA,40.65,2024/02/29,40.1,20231102,44,19",
        "Ticker,Date acquired,Shares,Cost per share\nALFA,44566,1,30\nALFA,45232,19,44",
        "Ticker;Kaufdatum;Stück;Kaufkurs\nALFA;05.01.2022;1;30,00\nALFA;02.11.2023;19;44,00",
        "Ticker,Date,Shares,Price\nALFA,2022-01-05,1,30\nALFA,2023-11-02,19,44",
        "Ticker,Date,Shares,Cost\nALFA,2022-01-05,1,30\nALFA,2023-11-02,19,44",
        "Ticker,Date,Shares,Cost\nALFA,2022-01-05,1,30\nALFA,2023-11-02,19,836",
    ] {
        assert_eq!(lots(&taxed(&[text])), "ALFA 2022-01-05 1 30, ALFA 2023-11-02 19 44", "{text}");
    }
}

#[test]
fn other_layouts_of_histories_are_read_by_their_meaning() {
    // Ten are bought at 90 with a fee of 10, split in two or given as 20, and then five are sold.
    for text in [
        "Run Date,Action,Symbol,Description,Type,Price ($),Quantity,Commission ($),Fees ($),Amount ($),Settlement Date\n06/15/2023, YOU SOLD BEST BUY (ALFA) (Cash), ALFA,A,Cash,50,-5,,,250,\n03/01/2023, DIVIDEND RECEIVED,ALFA,A,Cash,,0.000,,,5,\n01/10/2023, YOU BOUGHT (ALFA),ALFA,A,Cash,45,20,9,1,-910,\nDate downloaded 12/03/2025 3:00 pm",
        "Action,Time,ISIN,Ticker,Name,No. of shares,Price / share,Currency (Price / share),Total,Currency (Total),Currency conversion fee\nMarket buy,2023-01-10 14:30:05.104,US0000000101,ALFA,Alfa,10,90,USD,910,USD,10\nDividend (Dividend),2023-02-12 12:05:25,US0000000101,ALFA,Alfa,10,0.25,USD,2.5,USD,\nStock split close,2023-03-01 07:00:00,US0000000101,ALFA,Alfa,10,90,USD,900,USD,\nStock split open,2023-03-01 07:00:00,US0000000101,ALFA,Alfa,20,45,USD,900,USD,\nLimit sell,2023-06-15 14:30:05,US0000000101,ALFA,Alfa,5,50,USD,250,USD,",
        "Trades,Header,DataDiscriminator,Asset Category,Currency,Symbol,Date/Time,Quantity,T. Price,C. Price,Proceeds,Comm/Fee\nTrades,Data,Order,Stocks,USD,ALFA,\"2023-01-10, 15:59:01\",10,90,91,-900,-10\nTrades,Data,Order,Stocks,USD,ALFA,\"2023-06-15, 15:59:01\",-5,50,51,250,-1\nTrades,Data,ClosedLot,Stocks,USD,ALFA,2023-01-10,5,45.5,,,\nTrades,SubTotal,,Stocks,USD,ALFA,,5,,,-650,-11\nCorporate Actions,Header,Asset Category,Currency,Report Date,Date/Time,Description,Quantity,Proceeds,Value\nCorporate Actions,Data,Stocks,USD,2023-03-02,\"2023-03-01, 20:25:00\",\"ALFA(US0000000101) Split 2 for 1 (ALFA, ALFA WORKS INC, US0000000101)\",10,0,0",
        "Date,Action,Symbol,Description,Quantity,Price,Fees & Comm,Amount\n06/16/2023 as of 06/15/2023,Sell,ALFA,A,5,$50,,$250\n03/01/2023,Reverse Split,ALFA,A,20,,,\n03/01/2023,Reverse Split,000000010,A XXXREVERSE SPLIT,-100,,,\n01/10/2023,Buy,ALFA,A,100,$9.00,$10.00,-$910\nTransactions Total,,,,,,,-$660",
        "TransactionDate,TransactionType,SecurityType,Symbol,Quantity,Amount,Price,Commission,Description\n01/10/23,Bought,EQ,ALFA,20,-910,45,10,A\n02/13/23,Bought,OPTN,ALFA,1,-100,1,0,CALL ALFA 03/17/23 50\n06/15/23,Sold,EQ,ALFA,-5,250,50,0,A",
        "Datum;Typ;Wertpapier;Symbol;Stück;Kurs;Gebühren;Betrag\n10.01.2023;Kauf;Alfa;ALFA;20;45,00;10,00;-910,00\n15.06.2023;Verkauf;Alfa;ALFA;5;50,00;0;250,00",
        "Date,Ticker,What I did,Shares,Price,Fee\n2023-01-10,ALFA,bought,20,45,10\n2023-06-15,ALFA,sold,5,50,0",
        "Trade Date,Symbol,Quantity,Price,Commission\n2023-01-10,ALFA,20,45,10\n2023-06-15,ALFA,-5,50,0",
        "Date,Ticker,Side,Status,Shares,Price,Fee\n2023-01-09,ALFA,Buy,Cancelled,50,40,0\n2023-01-10,ALFA,Buy,Filled,20,45,10\n2023-06-15,ALFA,Sell,Filled,5,50,0",
        "When,What,Ticker,Shares,Price,Fee\n2023-01-10 10:00,Buy,ALFA,20,45,10\n2023-06-15 11:00,Sell,ALFA,5,50,0",
        "Date,Ticker,Type,Shares,Price,Fee\n2023-01-10,ALFA,Buy,20,45,10\n2023-06-15,ALFA,Sell,5,50,0",
        "Date,Time,Product,ISIN,Venue,Quantity,Price,,Local value,,Transaction and/or third party fees,Order ID\n15-06-2023,16:55,ALFA,US0000000101,XNAS,-5,50,USD,250,USD,,1\n10-01-2023,16:55,ALFA,US0000000101,XNAS,20,45,USD,-900,USD,-10,2",
    ] {
        let orders = taxed(&[text]);
        assert_eq!(lots(&orders), "ALFA 2023-01-10 15 45.5", "{text}");
        assert!(warning_of(&orders, "action_not_understood").is_none(), "{text}");
    }
}

const HISTORY: &str =
    "Date,Action,Symbol,Quantity,Price\n2023-01-10,Buy,ALFA,10,50\n2023-01-10,Buy,ALFA,10,50\n";

#[test]
fn a_trade_with_no_quantity_is_refused() {
    let history = File::new("mine.csv", format!("{HISTORY}2023-05-02,Buy,ALFA,n/a,60"));
    assert_names(&of_files(vec![history], json!({})).unwrap_err(), &["row 4", "not a quantity"]);
}

#[test]
fn equal_rows_are_two_lots_but_files_that_overlap_count_once() {
    let later = format!("{HISTORY}2023-05-02,Buy,ALFA,1,60");
    assert_eq!(
        lots(&taxed(&[HISTORY, &later])),
        "ALFA 2023-01-10 10 50, ALFA 2023-01-10 10 50, ALFA 2023-05-02 1 60"
    );
    let twice = taxed(&["ALFA 5\ncash 100", "Symbol,Quantity\nALFA,5\nCash,50"]);
    assert_eq!((held(&twice), orders::cash_before(&twice)), ("ALFA 10".into(), 150.0));
    assert_eq!(warning_of(&twice, "counted_twice").unwrap().subjects, ["ALFA"]);
}

#[test]
fn what_moves_shares_and_is_not_understood_is_named_and_has_no_cost() {
    for action in
        ["Journaled Shares", "Spin-off", "Frobnicate", "Reverse Split", "Stock Dividend", "Buy"]
    {
        let file = File::new("mine.csv", format!("{HISTORY}2023-05-02,{action},ALFA,4,"));
        for tax in [Value::Null, json!({})] {
            let orders = of_files(vec![file.clone()], tax).unwrap();
            assert_names(
                &warning_of(&orders, "action_not_understood").unwrap().message,
                &[action, "ALFA", "row 4", "mine.csv"],
            );
            assert!(lots(&orders).starts_with("ALFA ? 4 ?, "), "{action}");
        }
    }
}

#[test]
fn what_the_files_do_not_explain_has_no_cost() {
    // The sale takes the older shares that only the positions show.
    let sold = format!("{HISTORY}2023-06-01,Sell,ALFA,3,55");
    assert!(lots(&taxed(&["ALFA 22", &sold])).starts_with("ALFA ? 2 ?, ALFA 2023-01-10 10 50, "));
    let fewer = taxed(&[
        "ALFA 12\nBRAV 1",
        "Ticker,Bought,Shares,Unit cost\nALFA,2023-01-10,20,50\nBRAV,2023-01-10,1,90",
    ]);
    assert_eq!(lots(&fewer), "ALFA ? 12 ?, BRAV 2023-01-10 1 90");
    assert_names(&warning_of(&fewer, "lots_differ").unwrap().message, &["ALFA", "12 against 20"]);
    assert_eq!(
        lots(&taxed(&["Symbol,Quantity,Cost Basis\nALFA,2,$0.00\nBRAV,2,180"])),
        "ALFA ? 2 ?, BRAV ? 2 90"
    );
    let partial = taxed(&[&format!("{HISTORY}2023-06-01,Sell,BRAV,3,55")]);
    assert_eq!(warning_of(&partial, "history_incomplete").unwrap().subjects, ["BRAV"]);
}

#[test]
fn a_bad_row_of_a_history_is_refused_at_its_place() {
    for (row, cause) in [
        ("someday,Buy,ALFA,1,50", "is not a date"),
        ("2023-05-02,Buy,ALFA,1x,50", "is not a quantity"),
    ] {
        let message = of_files(vec![File::new("mine.csv", format!("{HISTORY}{row}"))], json!({}))
            .unwrap_err();
        assert_names(&message, &["mine.csv, row 4", cause]);
    }
    let nameless =
        File::new("lots.csv", "Date acquired,Quantity,Cost basis\nNov-02-2023,19,836.00");
    assert_names(
        &of_files(vec![nameless.clone()], json!({})).unwrap_err(),
        &["lots.csv", "which stock"],
    );
    assert_eq!(
        lots(&of_files(vec![File::new("ALFA lots.csv", nameless.bytes)], json!({})).unwrap()),
        "ALFA 2023-11-02 19 44"
    );
}

#[test]
fn damaged_lots_and_histories_give_orders_or_an_error_and_never_a_panic() {
    let files: Vec<File> =
        BROKERS.iter().flat_map(|name| folder(&root().join("tests/lots").join(name))).collect();
    for seed in cases(600) {
        let mut dice = Dice::new(seed);
        let mut file = files[dice.below(files.len())].clone();
        for _ in 0..1 + dice.below(4) {
            let place = dice.below(file.bytes.len());
            let piece = dice.pick(&["", "-", "9e14", "0", ",", "\n", "S", "1e-300"]);
            file.bytes.splice(place..place + 1, piece.bytes());
        }
        if let Ok(orders) = of_files(vec![file], json!({})) {
            assert!(json!(orders)["tax"].is_number(), "seed {seed}");
        }
    }
}

#[test]
fn a_days_trades_count_in_the_order_of_the_file_whichever_way_it_runs() {
    let rows = [
        "2023-01-10,Buy,BRAV,7,90",
        "2024-02-20,Buy,ALFA,10,45",
        "2024-02-20,Sell,ALFA,10,43",
        "2024-02-20,Buy,ALFA,10,44",
    ];
    let read = |order: [usize; 4]| {
        let rows = order.map(|place| rows[place]).join("\n");
        lots(&taxed(&[&format!("Date,Action,Symbol,Quantity,Price\n{rows}")]))
    };
    // The loss of 2 a share is a wash sale, and joins the cost of the shares that were bought back.
    let bought_back = "ALFA 2024-02-20 10 46, BRAV 2023-01-10 7 90";
    assert_eq!([read([0, 1, 2, 3]), read([3, 2, 1, 0])], [bought_back; 2]);
    // No shares are sold before they are bought.
    assert_eq!(read([0, 2, 1, 3]), "ALFA 2024-02-20 10 44, BRAV 2023-01-10 7 90");
}

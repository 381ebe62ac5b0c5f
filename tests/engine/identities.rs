//! What a line of an account or a fund is taken to be, by all its columns.

use crate::common::orders::*;
use crate::common::*;
use fewfolio::{File, OrderRequest, Orders};
use serde_json::{Value, json};

const PLAIN: &str = "ALFA,BRAV,CHAR,DELT,ECHO";
const LONDON: &str = "BA.L,BT-A.L,RR.L,NG.L,SAN.MC";

/// The last prices are 40.65, 113.15, 1050.24, 16.55 and 257.97.
fn ask_with(names: &str, request: &OrderRequest) -> Result<Orders, String> {
    ask(&[clean_prices_named(names)], &json!({"window": 30}), request)
}

fn read(names: &str, positions: &str) -> Orders {
    ask_with(names, &holding(positions)).unwrap_or_else(|error| panic!("{error}\n{positions}"))
}

#[track_caller]
fn assert_read(names: &str, positions: &str, stocks: &str, left_alone: &[&str]) {
    let orders = read(names, positions);
    assert_eq!(held(&orders), stocks, "{positions}");
    assert_eq!(orders.left_alone, left_alone, "{positions}");
}

#[test]
fn a_ticker_finds_its_only_listing() {
    assert_read(
        LONDON,
        "BA. 10\nBT.A 5\nLON:RR 2\nSAN 3",
        "BA.L 10, BT-A.L 5, RR.L 2, SAN.MC 3",
        &[],
    );
    let asia = "0700.HK,7203.T,005930.KS,600519.SS,130A.T";
    let codes = "Code,Qty\n00700,100\n\"7,203\",5\n5930.0,2\nSH600519,3\n130A,1";
    assert_read(asia, codes, "005930.KS 2, 0700.HK 100, 130A.T 1, 600519.SS 3, 7203.T 5", &[]);
    assert_read(asia, "700 100 7203 5", "0700.HK 100, 7203.T 5", &[]);
    assert_read("00700,00005,CHAR,DELT,ECHO", "0700.HK 100", "00700 100", &[]);
    assert_read(PLAIN, "ALFA.TO 10\nBRAV.TO 5\nXIU.TO 1", "ALFA 10, BRAV 5", &["XIU.TO"]);
}

#[test]
fn of_two_listings_the_other_columns_choose_or_else_none_is_taken() {
    let names = "SAN.PA,SAN.MC,BA,BA.L,ECHO";
    assert_read(names, "Symbol,Qty,Exchange\nSAN,10,XMAD\nBA,5,LSE", "BA.L 5, SAN.MC 10", &[]);
    assert_read(names, "Symbol,Qty,ISIN\nSAN,10,FR0000120578\nBA,5,", "BA 5, SAN.PA 10", &[]);
    assert_read(names, "Symbol,Qty,Last Price\nSAN,10,113.00", "SAN.MC 10", &[]);
    assert_read(names, "SAN 10\nECHO 1", "ECHO 1", &["SAN"]);
    assert!(warning_of(&read(names, "SAN 10\nECHO 1"), "shared_ticker").is_some());
}

#[test]
fn another_company_with_a_stocks_ticker_is_left_alone() {
    for (names, positions, stocks, other) in [
        (LONDON, "Symbol,Qty,Currency\nBA,10,USD\nRR,2,GBP", "RR.L 2", "BA"),
        (LONDON, "Symbol,Qty,Exchange\nBA,10,NYSE\nRR,2,LSE", "RR.L 2", "BA"),
        (LONDON, "Symbol,Qty,Last Price\nBA,10,180\nRR,2,10.50", "RR.L 2", "BA"),
        (PLAIN, "ALFA.TO 10\nBRAV 2", "BRAV 2", "ALFA.TO"),
        (
            PLAIN,
            "Symbol,Qty,Currency\nALFA,10,USD\nALFA,70,CAD\nBRAV,2,USD",
            "ALFA 10, BRAV 2",
            "ALFA",
        ),
        (
            PLAIN,
            "Symbol,Qty,Currency\nALFA,70,CAD\nBRAV,2,USD\nECHO,1,USD",
            "BRAV 2, ECHO 1",
            "ALFA",
        ),
        (
            PLAIN,
            "Symbol,Qty,Exchange\nALFA,70,Madrid\nALFA,10,Paris\nBRAV,2,Paris",
            "ALFA 10, BRAV 2",
            "ALFA",
        ),
        (
            PLAIN,
            "Symbol,Name,Qty,Price\nALFA,Banco Otro,70,3.10\nALFA,Alfa SA,10,40.65",
            "ALFA 10",
            "ALFA",
        ),
        (
            PLAIN,
            "Symbol,Name,Qty\nALFA,Banco Otro,70\nALFA,Alfa SA,10\nBRAV,Brav,2",
            "BRAV 2",
            "ALFA",
        ),
    ] {
        assert_read(names, positions, stocks, &[other]);
        assert!(warning_of(&read(names, positions), "shared_ticker").is_some(), "{positions}");
    }
}

#[test]
fn a_derivative_or_a_bond_is_not_its_stock_whichever_column_shows_it() {
    for (headings, stock, other) in [
        ("SecType", "STK", "FUT"),
        ("Type,Asset Class", "Cash,Equity", "Cash,Fixed Income"),
        ("Asset Type,Strike", "Equity,", "Equity,45"),
        ("Expiry", "", "2024-06-21"),
        ("Multiplier", "1", "100"),
        ("Description", "ALFA INC", "PUT ALFA INC $45 EXP 06/21/24"),
        ("Description", "ALFA INC", "ALFA INC 4.25% 03/15/2031"),
        ("Product type", "Stock", "CFD"),
    ] {
        for quantity in [5, -5] {
            let positions =
                format!("Symbol,Quantity,{headings}\nALFA,100,{stock}\nALFA,{quantity},{other}");
            assert_read(PLAIN, &positions, "ALFA 100", &["ALFA"]);
        }
    }
    assert_read(
        PLAIN,
        "Symbol,Qty,Price,Value\nALFA,100,40.65,4065\nALFA,5,1.10,550",
        "ALFA 100",
        &["ALFA"],
    );
    assert_read(PLAIN, "Symbol,Quantity\nALFA,100\nVOO,-1", "ALFA 100", &["VOO"]);
}

#[test]
fn one_word_makes_no_line_an_option_cash_or_a_total() {
    let positions = "Symbol,Description,Quantity,Price,Value,Type\n\
        OPCH,OPTION CARE HEALTH,10,40.65,406.50,Cash\nCASH,PATHWARD,2,113.15,226.30,Cash\n\
        FUTR,FUTURE PLC,1,1050.24,1050.24,Cash\n,Total SE,5,60,300,Cash\nMAXXX,MAXX CORP,4,25,100,Cash\n\
        JPST,A MONEY MARKET ETF,3,50,150,Cash\nSPAXX,A MONEY MARKET FUND,70,1,70,Cash";
    let names = "OPCH,CASH,FUTR,DELT,ECHO";
    assert_read(names, positions, "CASH 2, FUTR 1, OPCH 10", &["Total SE", "MAXXX", "JPST"]);
    assert_eq!(cash_before(&read(names, positions)), 70.0);
    assert_read(PLAIN, "ALFA 100\nNOK 500", "ALFA 100", &["NOK"]);
    assert_read(PLAIN, "Symbol,Qty,Type\nCHAR,,STK\nALFA,100,STK", "ALFA 100", &[]);
}

#[test]
fn only_cash_in_the_currency_of_the_prices_is_spent() {
    let statement = |base: &str| {
        format!(
            "Account Information,Header,Field Name,Field Value\nAccount Information,Data,Base Currency,{base}\n\
             Cash Report,Header,Currency Summary,Currency,Total\nCash Report,Data,Ending Cash,Base Currency Summary,620\n\
             Cash Report,Data,Ending Cash,USD,500\nCash Report,Data,Ending Cash,EUR,110\n\
             Open Positions,Header,Currency,Symbol,Quantity\nOpen Positions,Data,USD,ALFA,100\n"
        )
    };
    for (names, positions, cash, foreign) in [
        (PLAIN, "Symbol,Qty,Currency\nALFA,100,USD\nUSD,500,USD\nJPY,300000,JPY", 500.0, 1),
        (PLAIN, "ALFA 100\ncash 500\ncash EUR 90", 500.0, 1),
        (
            PLAIN,
            "Symbol,Qty,Price,Value\nALFA,9,USD 40.65,\nUSD Cash,,,500\nCash,,,¥300000",
            500.0,
            1,
        ),
        (
            PLAIN,
            "Symbol,Qty,Currency,Value in USD\nALFA,9,USD,366\nCash,500,USD,500\nCash,9000,JPY,60",
            500.0,
            1,
        ),
        ("A.TO,B.TO,C.TO,D.TO,E.TO", "A 100\ncash 500 CAD\ncash 70 USD", 500.0, 1),
        (PLAIN, &statement("EUR"), 500.0, 1),
        (PLAIN, &statement("USD"), 620.0, 0),
    ] {
        let orders = read(names, positions);
        assert_eq!((cash_before(&orders), orders.left_alone.len()), (cash, foreign), "{positions}");
        assert_eq!(warning_of(&orders, "other_currency").is_some(), foreign > 0);
    }
    let unknown = ask_with(PLAIN, &holding("ALFA 100\ncash EUR 500\ncash 300000 JPY")).unwrap_err();
    assert_names(&unknown, &["positions.csv", "EUR and JPY"]);
}

#[test]
fn a_line_can_be_matched_by_hand_or_left_alone() {
    let mut request =
        holding("Product,ISIN,Quantity\nAlfa Inc,US0000000011,10\nBRAV,US0000000029,2");
    assert_eq!(
        json!(ask_with(PLAIN, &request).unwrap())["read"]["left_alone"][0]["key"],
        "US0000000011"
    );
    request.matches.insert("US0000000011".into(), "alfa".into());
    assert_eq!(held(&ask_with(PLAIN, &request).unwrap()), "ALFA 10, BRAV 2");
    request.matches.insert("US0000000029".into(), String::new());
    assert_eq!(held(&ask_with(PLAIN, &request).unwrap()), "ALFA 10");
    request.matches.insert("US0000000029".into(), "ZULU".into());
    assert_names(
        &warning_of(&ask_with(PLAIN, &request).unwrap(), "match_unused").unwrap().message,
        &["ZULU"],
    );
}

#[test]
fn every_line_of_every_export_is_accounted_for_and_the_totals_agree() {
    for file in
        folder(&root().join("tests/brokers")).into_iter().filter(|file| file.name != "README.md")
    {
        let text = String::from_utf8(file.bytes).unwrap();
        let orders = read(PLAIN, &text);
        let read = &json!(orders)["read"];
        let lines = ["stocks", "cash", "left_alone", "skipped"]
            .iter()
            .flat_map(|part| read[part].as_array().unwrap());
        let rows: Vec<u64> = lines.map(|line| line["row"].as_u64().unwrap()).collect();
        for (row, line) in (1..).zip(text.lines()) {
            let times = rows.iter().filter(|&&read| read == row).count();
            let has_figures = line.contains(|c: char| c.is_ascii_digit());
            assert!(times == 1 || (times == 0 && !has_figures), "{}: {line}", file.name);
        }
        assert!(warning_of(&orders, "total_differs").is_none(), "{}", file.name);
    }
    let short = read(PLAIN, "Symbol,Quantity,Value\nALFA,20,813\nCash,,87\nTotal,,1500");
    assert_names(&short.to_string(), &["Total: 900.00, against the file's 1,500.00"]);
    assert!(warning_of(&short, "total_differs").is_some());
}

#[test]
fn a_large_share_left_alone_is_a_warning() {
    let warns = |positions| warning_of(&read(PLAIN, positions), "left_alone").is_some();
    assert!(warns("Symbol,Qty,Value\nALFA,20,813\nVOO,1,400") && warns("ALFA 20\nVOO 1"));
    assert!(!warns("Symbol,Qty,Value\nALFA,200,8130\nVOO,1,400"));
}

#[test]
fn funds_and_sectors_match_by_exchange_and_kind_too() {
    let list = "Ticker,Sector,Asset Class,Weight,Exchange\nSAN,Health,Equity,50,Nyse Euronext - Euronext Paris\n\
        SAN,Banks,Equity,40,Bolsa De Madrid\nBA.,Defence,Equity,0,London Stock Exchange\nSAN,Banks,Option,10,Bolsa De Madrid";
    let prices = clean_prices_named("SAN.PA,SAN.MC,BA.L,DELT,ECHO");
    let of = |list: &str| {
        inspect(&[prices.clone(), File::new("fund.csv", list)], json!({"index": "fund"})).unwrap()
    };
    let (found, expected): (Value, Value) = (of(list), of("Ticker,Weight\nSAN.PA,50\nSAN.MC,40"));
    assert!(same_returns(&found, &expected));
    assert_eq!(of_assets(&found, "sector"), ["Defence", "", "", "Banks", "Health"]);
}

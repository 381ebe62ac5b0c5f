//! Brokers' exports and typed lists. Every file describes the same invented account.

use crate::common::*;
use fewfolio::{File, OrderRequest, Orders};
use serde_json::json;

fn read(holdings: File) -> Result<Orders, String> {
    let mut request = OrderRequest::default();
    request.holdings = vec![holdings];
    let prices = [load(&root().join("tests/inputs/clean/prices.csv"))];
    fewfolio::orders(&prices, &settings(&json!({"window": 30})), &request)
        .map_err(|error| error.to_string())
}

fn typed(text: &str) -> Result<Orders, String> {
    read(File::new("positions.csv", text))
}

#[track_caller]
fn assert_account(orders: &Orders, label: &str) {
    let held = orders.lines.iter().map(|line| (line.name.as_str(), line.quantity - line.trade));
    let mut held: Vec<_> = held.filter(|line| line.1 != 0.0).collect();
    held.sort_by_key(|line| line.0);
    assert_eq!(held, [("ALFA", 20.0), ("BRAV", 7.0), ("ECHO", 3.0)], "{label}");
    let spent: f64 = orders.lines.iter().map(|line| line.trade * line.price).sum();
    let cash = orders.cash + orders.fees + spent;
    assert!((cash - 512.4).abs() < 1e-6, "{label}: {cash} of cash");
    assert_eq!(orders.left_alone, ["VOO"], "{label}");
}

#[test]
fn each_brokers_file_is_read_as_it_was_saved() {
    let files = folder(&root().join("tests/brokers"));
    let exports: Vec<_> = files.into_iter().filter(|file| file.name != "README.md").collect();
    assert!(exports.len() >= 9);
    for file in exports {
        let name = file.name.clone();
        assert_account(&read(file).unwrap_or_else(|error| panic!("{error}")), &name);
    }
}

#[test]
fn another_separator_encoding_or_letter_case_changes_nothing() {
    let text = "Symbol,Quantity,Value\nALFA,20,1\nBRAV,7,1\nECHO,3,1\nVOO,2,1\nCash,,512.40\n";
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let variants: [Vec<u8>; 7] = [
        text.replace(',', "\t").into(),
        text.replace(',', ";").replace('.', ",").into(),
        text.replace('\n', "\r\n\r\n").into(),
        text.to_uppercase().into(),
        text.replace("ALFA", "alfa").into(),
        format!("My account, as of 2024-02-29\n\n{text}\nPrices are delayed.").into(),
        utf16,
    ];
    for (k, bytes) in variants.into_iter().enumerate() {
        assert_account(&read(File::new("positions.csv", bytes)).unwrap(), &format!("variant {k}"));
    }
}

#[test]
fn a_typed_list_is_summed_in_either_order() {
    for text in [
        "ALFA 12\nBRAV 7\nALFA 8\nECHO 3\nVOO 2\ncash 512.40",
        "20 ALFA\n7 BRAV\n3 ECHO\n2 VOO\nCash 512.4",
    ] {
        assert_account(&typed(text).unwrap(), text);
    }
}

#[test]
fn a_short_or_unreadable_quantity_is_refused_with_its_row() {
    for (text, parts) in [
        ("Symbol,Quantity\nALFA,20\nBRAV,-7", ["row 3", "short"]),
        ("Symbol,Quantity\nALFA,20\nBRAV,(7)", ["row 3", "BRAV"]),
        ("Symbol,Qty,Long/Short\nALFA,20,Long\n\nBRAV,7,Short", ["row 4", "short"]),
        ("ALFA 20 at 48 BRAV 7", ["row 1", "line of its own"]),
        ("Symbol,Quantity\nALFA,twenty\nBRAV,7", ["row 2", "\"twenty\""]),
        ("Symbol,Quantity,Value\nALFA,20,1\nBRAV,,900", ["row 3", "not a quantity"]),
        ("Symbol,Quantity\nALFA,1e400", ["row 2", "not a quantity"]),
        ("Cash;512.40\nSymbol;Shares;Value\nALFA;20;813,00\nBRAV;7;792,05", ["row 1", "512.40"]),
        ("ALFA 20\nBRAV", ["row 2", "not a quantity"]),
        ("ALFA 1 200", ["row 1", "one number or two"]),
        (
            "Date,Action,Symbol,Amount\n2024-01-02,Dividend,ALFA,20",
            ["what do the columns hold?", "\"Amount\""],
        ),
    ] {
        let message = typed(text).err().unwrap_or_else(|| panic!("{text} was accepted"));
        assert_names(&message, &["positions.csv", parts[0], parts[1]]);
    }
}

#[test]
fn a_file_of_very_many_tables_is_refused() {
    let message = typed(&"Symbol,Quantity\nALFA,1\n".repeat(2001)).unwrap_err();
    assert_names(&message, &["positions.csv", "over 2000 rows of headings"]);
}

#[test]
fn a_file_that_holds_nothing_is_named() {
    let header = "Ticker,Date acquired,Cost per share,Quantity\n";
    for lines in ["", "ALFA,2020-01-02,10,\n", "ALFA,2020-01-02,10,0\n"] {
        let message = typed(&format!("{header}{lines}")).unwrap_err();
        assert_names(&message, &["no shares or cash were found in positions.csv", "quantity"]);
    }
}

#[test]
fn a_price_far_from_the_brokers_is_a_warning() {
    let orders = typed("Symbol,Quantity,Last Price\nALFA,20,9000\nBRAV,7,").unwrap();
    let finding = orders.findings.iter().find(|finding| finding.kind == "price_differs").unwrap();
    assert!(finding.message.contains("ALFA") && !finding.message.contains("BRAV"));
}

#[test]
fn a_damaged_export_gives_orders_or_an_error_and_never_a_panic() {
    let mut dice = Dice::new(11);
    for file in folder(&root().join("tests/brokers")) {
        for _ in 0..40 {
            let mut bytes = file.bytes.clone();
            for _ in 0..4 {
                let place = dice.below(bytes.len());
                bytes[place] = dice.pick(b",\n\"-9 (\xff");
            }
            bytes.truncate(bytes.len() - dice.below(bytes.len() / 2));
            match read(File::new("damaged.csv", bytes)) {
                Ok(orders) => assert!(orders.cash.is_finite() && orders.fees >= 0.0),
                Err(message) => assert!(message.ends_with('.'), "{message}"),
            }
        }
    }
}

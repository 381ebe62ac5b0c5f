//! The market of `tests/inputs/clean`, for tests that write it in another form.

use super::{inspect, load, root, same_returns};
use fewfolio::File;
use jiff::civil::Date;
use serde_json::{Value, json};

pub const NAMES: [&str; 6] = ["SP500", "ALFA", "BRAV", "CHAR", "DELT", "ECHO"];

/// One day of one series.
#[derive(Clone, Copy)]
pub struct Bar {
    pub date: Date,
    pub open: f64,
    pub high: f64,
    pub low: f64,
    pub close: f64,
    pub previous: f64,
    pub volume: u64,
}

impl Bar {
    pub fn ymd(&self) -> (i32, u8, u8) {
        (self.date.year().into(), self.date.month() as u8, self.date.day() as u8)
    }

    pub fn digits(&self) -> String {
        self.date.to_string().replace('-', "")
    }

    pub fn ohlc(&self) -> String {
        format!("{:.2},{:.2},{:.2},{:.2}", self.open, self.high, self.low, self.close)
    }

    pub fn percent(&self) -> f64 {
        100.0 * (self.close / self.previous - 1.0)
    }
}

pub fn file() -> File {
    load(&root().join("tests/inputs/clean/prices.csv"))
}

pub fn text() -> String {
    String::from_utf8(file().bytes).unwrap()
}

/// The clean file with only these series.
pub fn only(series: &[usize]) -> File {
    let mut table = String::new();
    for line in text().lines() {
        let cells: Vec<&str> = line.split(',').collect();
        table += cells[0];
        series.iter().for_each(|&k| table += &format!(",{}", cells[k + 1]));
        table += "\n";
    }
    File::new(if series == [0] { "index.csv" } else { "stocks.csv" }, table)
}

/// The days of one of `NAMES`, with an invented range and volume around each close.
pub fn bars(series: usize) -> Vec<Bar> {
    let mut dice = super::Dice::new(series as u64);
    let mut bars: Vec<Bar> = vec![];
    for line in text().lines().skip(1) {
        let cells: Vec<&str> = line.split(',').collect();
        let parts: Vec<i32> = cells[0].split('-').map(|part| part.parse().unwrap()).collect();
        let close: f64 = cells[series + 1].parse().unwrap();
        let previous = bars.last().map_or(close, |bar| bar.close);
        let open = previous * dice.between(0.997, 1.003);
        bars.push(Bar {
            date: jiff::civil::date(parts[0] as i16, parts[1] as i8, parts[2] as i8),
            open,
            high: open.max(close) * dice.between(1.001, 1.01),
            low: open.min(close) * dice.between(0.99, 0.999),
            close,
            previous,
            volume: dice.between(1e5, 9e5) as u64,
        });
    }
    bars
}

/// A header, and then a line for each day of each of these series.
pub fn table(header: &str, series: &[usize], line: impl Fn(usize, &Bar) -> String) -> String {
    let mut text = format!("{header}\n");
    for &k in series {
        bars(k).iter().for_each(|bar| text += &(line(k, bar) + "\n"));
    }
    text
}

/// Reads the files, which must hold this market.
#[track_caller]
pub fn assert_is_read_from(files: &[File]) -> Value {
    let found = inspect(files, json!({})).unwrap_or_else(|error| panic!("{error}"));
    let expected = inspect(&[file()], json!({})).unwrap();
    assert!(same_returns(&found, &expected), "{}\n{}", found["files"], found["findings"]);
    found
}

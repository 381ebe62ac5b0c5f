//! Headings in a language that nobody knows: the cells alone must give the right column, or an error.

use crate::common::*;
use fewfolio::File;
use jiff::{Span, civil};
use serde_json::{Value, json};

const NAMES: [&str; 5] = ["SP500", "ALFA", "BRAV", "CHAR", "DELT"];
const ALPHABETS: [&str; 3] = ["bdgkmqvwzáőøų", "αβγδεζθλμξπσφ", "กขคงจชดตนบปมร"];

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Open,
    High,
    Low,
    Close,
    Adjusted,
    Volume,
    Change,
}

struct Upload {
    dice: Dice,
    alphabet: Vec<char>,
    dates: Vec<String>,
    /// In the order of the columns, each with its heading.
    fields: Vec<(Field, String)>,
    /// By series, row and `Field`.
    cells: Vec<Vec<[String; 7]>>,
}

impl Upload {
    fn new(seed: u64) -> Self {
        use Field::*;
        let mut dice = Dice::new(seed);
        let first = civil::date(2000 + dice.below(25) as i16, 3, 1);
        let days = (0..60 + dice.below(120) as i64).map(|k| first + Span::new().days(k));
        let weekdays = days.filter(|day| day.weekday().to_monday_one_offset() < 6);
        let dates: Vec<String> = weekdays.map(|day| day.to_string()).collect();
        let (index, stocks) = dice.market(4, dates.len());
        let cells =
            [&index].into_iter().chain(&stocks).map(|prices| bars(prices, &mut dice)).collect();
        let alphabet = dice.pick(&ALPHABETS).chars().collect();
        let mut upload = Self { dice, alphabet, dates, fields: vec![], cells };
        for field in [Open, High, Low, Close, Adjusted, Volume, Change] {
            if matches!(field, Open | High | Low | Close) || upload.dice.coin() {
                let (place, word) = (upload.dice.below(upload.fields.len() + 1), upload.word());
                upload.fields.insert(place, (field, word));
            }
        }
        upload
    }

    fn word(&mut self) -> String {
        (0..7).map(|_| self.dice.pick(&self.alphabet)).collect()
    }

    fn heading(&self, wanted: Field) -> Option<&str> {
        self.fields.iter().find(|(field, _)| *field == wanted).map(|(_, word)| word.as_str())
    }

    fn joined(&self, cell: impl Fn(Field, &str) -> String) -> String {
        self.fields.iter().map(|(field, word)| cell(*field, word)).collect::<Vec<_>>().join(",")
    }

    fn line(&self, series: usize, row: usize) -> String {
        self.joined(|field, _| self.cells[series][row][field as usize].clone())
    }

    fn files(&mut self, shape: usize) -> Vec<File> {
        let (date, ticker) = (self.word(), self.word());
        let mut rows: Vec<usize> = (0..self.dates.len()).collect();
        if self.dice.coin() {
            rows.reverse();
        }
        let words = self.joined(|_, word| word.into());
        let across =
            |cells: &dyn Fn(usize) -> String| (0..5).map(cells).collect::<Vec<_>>().join(",");
        let body = |cells: &dyn Fn(usize) -> String| -> String {
            rows.iter().map(|&row| format!("\n{},{}", self.dates[row], cells(row))).collect()
        };
        let side_by_side = body(&|row| across(&|k| self.line(k, row)));
        let text = match shape {
            0 => {
                let own = |k: usize| format!("{date},{words}{}", body(&|row| self.line(k, row)));
                return (0..5).map(|k| File::new(format!("{}.csv", NAMES[k]), own(k))).collect();
            }
            1 => {
                let own = |k: usize| body(&|row| format!("{},{}", self.line(k, row), NAMES[k]));
                format!("{date},{words},{ticker}{}", (0..5).map(own).collect::<String>())
            }
            2 => {
                let names = across(&|k| self.joined(|_, _| NAMES[k].into()));
                format!(",{names}\n{date},{}{side_by_side}", across(&|_| words.clone()))
            }
            _ => {
                let names = across(&|k| self.joined(|_, word| format!("{}_{word}", NAMES[k])));
                format!("{date},{names}{side_by_side}")
            }
        };
        vec![File::new("data.csv", text)]
    }

    fn expected(&self, field: Field) -> Value {
        let mut text = format!("Date,{}", NAMES.join(","));
        for (row, date) in self.dates.iter().enumerate() {
            text += &format!("\n{date}");
            self.cells.iter().for_each(|own| text += &format!(",{}", own[row][field as usize]));
        }
        inspect(&[File::new("clean.csv", text)], json!({})).unwrap()
    }
}

/// Raw prices around adjusted ones, with one dividend or split among them.
fn bars(adjusted: &[f64], dice: &mut Dice) -> Vec<[String; 7]> {
    let (event, before) = (5 + dice.below(adjusted.len() - 10), dice.pick(&[1.01, 1.03, 2.0]));
    let mut rows = vec![];
    for (row, &price) in adjusted.iter().enumerate() {
        let (scale, previous) =
            (if row < event { before } else { 1.0 }, adjusted[row.saturating_sub(1)]);
        let (open, close) = (scale * previous * dice.between(0.994, 1.006), scale * price);
        let high = open.max(close) * dice.between(1.0, 1.01);
        let low = open.min(close) * dice.between(0.99, 1.0);
        let [open, high, low, close] = [open, high, low, close].map(|price| format!("{price:.2}"));
        let volume = format!("{:.0}", dice.between(1e4, 9e4));
        let change = format!("{:.2}%", 100.0 * (price / previous - 1.0));
        rows.push([open, high, low, close, format!("{price:.4}"), volume, change]);
    }
    rows
}

#[test]
fn the_close_is_found_among_unknown_headings_in_any_order_and_shape() {
    for seed in 0..400 {
        let (mut upload, shape) = (Upload::new(seed), seed as usize % 4);
        let case = format!("seed {seed}, shape {shape}");
        let found = inspect(&upload.files(shape), json!({}))
            .unwrap_or_else(|error| panic!("{case}: {error}"));
        let best =
            if upload.heading(Field::Adjusted).is_some() { Field::Adjusted } else { Field::Close };
        assert!(same_returns(&found, &upload.expected(best)), "{case}: {}", found["findings"]);
        let said = finding(&found, "field_inferred")["message"].to_string();
        assert_names(&said, &[upload.heading(best).unwrap()]);
    }
}

#[test]
fn what_stays_ambiguous_is_the_users_choice() {
    let mut dice = Dice::new(1);
    let mut text = "xq,ylin,alin,eka,toka".to_string();
    for bar in clean::bars(1) {
        let (other, close) = (bar.close * dice.between(0.998, 1.002), bar.close);
        text +=
            &format!("\n{},{:.2},{:.2},{other:.2},{close}", bar.date, close * 1.01, close * 0.99);
    }
    let files = [File::new("ALFA.csv", text), clean::only(&[0])];
    let refused = inspect(&files, json!({})).unwrap_err();
    assert_names(&refused, &["ALFA.csv", "\"eka\"", "\"toka\"", "columns"]);
    let chosen = inspect(&files, json!({"input": {"files": {"ALFA.csv": {"field": "toka"}}}}));
    assert!(same_returns(&chosen.unwrap(), &inspect(&[clean::only(&[0, 1])], json!({})).unwrap()));
}

#[test]
fn stocks_that_move_alike_are_never_taken_for_one_stocks_fields() {
    for seed in 0..3000 {
        let mut dice = Dice::new(seed);
        let (stocks, rows, spread) =
            (2 + dice.below(5), 10 + dice.below(200), dice.pick(&[0.003, 0.015]));
        let mut prices: Vec<f64> = (0..stocks).map(|k| 100.0 + 2.0 * k as f64).collect();
        let mut text = (0..stocks).fold("day".to_string(), |text, k| format!("{text},S{k}"));
        for row in 0..rows {
            text += &format!("\n{row}");
            let market = dice.between(-0.015, 0.015);
            for price in &mut prices {
                *price *= 1.0 + market + dice.between(-spread, spread);
                text += &format!(",{price:.2}");
            }
        }
        let found = inspect(&[File::new("prices.csv", text)], json!({"index": "equal-weight"}));
        assert_eq!(found.map(|found| found["stocks"].clone()), Ok(json!(stocks)), "seed {seed}");
    }
}

#[test]
fn volumes_and_rates_among_stocks_are_known_by_their_cells() {
    let mut lines: Vec<String> = clean::text().lines().map(String::from).collect();
    lines[0] += ",vaihto,korko,muutos";
    for (line, bar) in lines[1..].iter_mut().zip(clean::bars(1)) {
        *line += &format!(",{},{:.2}%,{:.3}", bar.volume, bar.close / 10.0, bar.percent());
    }
    let found = clean::assert_is_read_from(&[File::new("prices.csv", lines.join("\n"))]);
    assert_eq!(finding(&found, "column_skipped")["subjects"], json!(["vaihto", "korko", "muutos"]));
}

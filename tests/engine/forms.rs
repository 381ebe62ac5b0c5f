//! One market, written in random combinations of the forms that people have, reads back the same.

use crate::common::*;
use fewfolio::File;
use jiff::{Span, civil};
use serde_json::json;

const NAMES: [&str; 5] = ["SP500", "ALFA", "BRK.B", "LOW", "ÉCHO"];
type Grid = Vec<Vec<String>>;

struct Writer {
    dice: Dice,
    days: Vec<civil::Date>,
    /// By series, as they will be written; `None` is a gap.
    values: Vec<Vec<Option<f64>>>,
    separator: &'static str,
    comma: bool,
    date_style: usize,
    number_style: usize,
    missing: &'static str,
    field: &'static str,
}

impl Writer {
    fn date(&self, row: usize) -> String {
        let date = self.days[row];
        let (y, m, d, name) =
            (date.year(), date.month() as u8, date.day(), date.strftime("%B").to_string());
        match self.date_style {
            0 => format!("{date}"),
            1 => format!("{date}T23:30:00-05:00"),
            2 => format!("{d:02}/{m:02}/{y}"),
            3 => format!("{m}/{d}/{y} 4:00 PM"),
            4 => format!("{d:02}.{m:02}.{:02}", y % 100),
            5 => format!("{d}-{}-{:02}", &name[..3], y % 100),
            6 => format!("{name} {d}, {y}"),
            7 => format!("{y}{m:02}{d:02}"),
            8 => format!("{:02}/{m:02}/{d:02}", y % 100),
            _ => (date - civil::date(1899, 12, 30)).get_days().to_string(),
        }
    }

    fn number(&self, series: usize, row: usize) -> String {
        let Some(value) = self.values[series][row] else { return self.missing.into() };
        let mut text = value.to_string();
        if self.field == "Adj Close" && self.number_style > 0 && value >= 1000.0 {
            text.insert(
                text.find('.').unwrap_or(text.len()) - 3,
                ['_', '\u{a0}', '\''][self.number_style - 1],
            );
        }
        let text = if self.comma {
            text.replace('.', ",").replace('_', ".")
        } else {
            text.replace('_', ",")
        };
        match (self.field, self.number_style) {
            ("Adj Close", 1) => format!("${text}"),
            ("Adj Close", 2) => format!("{text} €"),
            ("Total Return", _) => format!("{text}%"),
            _ => text,
        }
    }

    /// The tables of one shape, each with its file's name.
    fn tables(&mut self, shape: usize) -> Vec<(String, Grid)> {
        let mut rows: Vec<usize> =
            (usize::from(self.field != "Adj Close")..self.days.len()).collect();
        if self.dice.coin() {
            rows.reverse();
        }
        let table = |head: Vec<Vec<&str>>, cells: &dyn Fn(usize) -> Vec<String>| -> Grid {
            head.iter()
                .map(|row| row.iter().map(|&cell| cell.into()).collect())
                .chain(rows.iter().map(|&row| cells(row)))
                .collect()
        };
        let wide = |from: usize, to: usize| {
            table(vec![[&["Date"], &NAMES[from..to]].concat()], &|row| {
                [self.date(row)]
                    .into_iter()
                    .chain((from..to).map(|k| self.number(k, row)))
                    .collect()
            })
        };
        let pair = |k, row| [self.number(k, row), "1200".into()];
        let one = |grid| vec![("data".to_string(), grid)];
        match shape {
            0 => one(wide(0, 5)),
            1 => vec![("stocks".into(), wide(1, 5)), ("level".into(), wide(0, 1))],
            2 => one((0..6)
                .map(|column| wide(0, 5).iter().map(|row| row[column].clone()).collect())
                .collect()),
            3 => {
                let of = |k: usize| {
                    table(vec![], &|row| {
                        [&[NAMES[k].into(), self.date(row)], &pair(k, row)[..]].concat()
                    })
                };
                one([
                    vec![["Symbol", "Date", self.field, "Volume"].map(String::from).to_vec()],
                    (0..5).flat_map(of).collect(),
                ]
                .concat())
            }
            4 => {
                let of = |k| {
                    table(vec![vec!["Date", self.field, "Volume"]], &|row| {
                        [&[self.date(row)], &pair(k, row)[..]].concat()
                    })
                };
                (0..5).map(|k| (NAMES[k].into(), of(k))).collect()
            }
            5 => {
                let head = vec![
                    [&[""], &NAMES.map(|name| [name, ""]).concat()[..]].concat(),
                    [&["Date"], &[self.field, "Volume"].repeat(5)[..]].concat(),
                ];
                one(table(head, &|row| {
                    [self.date(row)].into_iter().chain((0..5).flat_map(|k| pair(k, row))).collect()
                }))
            }
            _ => {
                let head = vec![
                    NAMES.map(|name| [name, "", ""]).concat(),
                    ["Date", self.field, ""].repeat(5),
                ];
                one(table(head, &|row| {
                    (0..5)
                        .flat_map(|k| [self.date(row), self.number(k, row), String::new()])
                        .collect()
                }))
            }
        }
    }

    fn file(&mut self, name: &str, mut grid: Grid) -> File {
        let dice = &mut self.dice;
        if dice.coin() {
            grid.splice(..0, [vec!["Exported on 3 March 2025".into()], vec![]]);
        }
        if dice.coin() {
            grid.insert(6.min(grid.len()), vec![]);
            grid.extend([vec![], vec!["Source: an invented market".into()]]);
        }
        let (margin, always) = (dice.pick(&["", "", self.separator]), dice.coin());
        let cell = |cell: &String| {
            if always || cell.contains(self.separator) {
                format!("\"{cell}\"")
            } else {
                cell.clone()
            }
        };
        let lines = grid.iter().map(|row| {
            margin.to_string() + &row.iter().map(cell).collect::<Vec<_>>().join(self.separator)
        });
        let text = lines.collect::<Vec<_>>().join(dice.pick(&["\n", "\r\n", "\r"]));
        let marked = format!("\u{feff}{text}");
        let bytes = match dice.below(5) {
            0 => text.into_bytes(),
            1 => marked.into_bytes(),
            2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            3 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
        };
        if dice.below(4) > 0 {
            return File::new(format!("{name}.csv"), bytes);
        }
        File::new(format!("{name}.csv.gz"), gzipped(&bytes))
    }
}

#[test]
fn any_combination_of_forms_reads_back_the_same_returns() {
    for seed in 0..1500 {
        let mut dice = Dice::new(seed);
        let first = civil::date(1990 + dice.below(35) as i16, 1, 1)
            + Span::new().days(dice.below(365) as i64);
        let days: Vec<civil::Date> = (0..60)
            .map(|k| first + Span::new().days(k))
            .filter(|day| day.weekday().to_monday_one_offset() < 6)
            .collect();
        let (index, stocks) = dice.market(4, days.len());
        let cents = |prices: &Vec<f64>| {
            prices.iter().map(|price| Some((price * 700.0).round() / 100.0)).collect()
        };
        let mut prices: Vec<Vec<Option<f64>>> =
            [&index].into_iter().chain(&stocks).map(cents).collect();
        prices[1][..dice.below(9)].fill(None);
        let (separator, missing) =
            (dice.pick(&[",", ";", "\t", "|"]), dice.pick(&["", "NA", "#N/A", "null", "-", "NaN"]));
        let mut writer = Writer {
            dice,
            days,
            values: prices.clone(),
            separator: ",",
            comma: false,
            date_style: 0,
            number_style: 0,
            missing: "",
            field: "Adj Close",
        };
        let clean: Vec<String> =
            writer.tables(0).remove(0).1.iter().map(|row| row.join(",")).collect();
        let expected = inspect(&[File::new("clean.csv", clean.join("\n"))], json!({})).unwrap();

        type Convert = fn(f64) -> f64;
        let kinds: [(&str, Convert); 4] = [
            ("Return", |g| g - 1.0),
            ("Return", |g| 100.0 * (g - 1.0)),
            ("Total Return", |g| 100.0 * (g - 1.0)),
            ("Log Return", f64::ln),
        ];
        if let Some(&(field, convert)) = kinds.get(writer.dice.below(9)) {
            let returns = |prices: &Vec<Option<f64>>| {
                (0..prices.len())
                    .map(|t| Some(convert(prices[t]? / prices[t.checked_sub(1)?]?)))
                    .collect()
            };
            (writer.field, writer.values) = (field, prices.iter().map(returns).collect());
        }
        (writer.separator, writer.missing, writer.comma) = (separator, missing, writer.dice.coin());
        (writer.date_style, writer.number_style) = (writer.dice.below(10), writer.dice.below(4));
        let shape = writer.dice.below(7);
        let suffix = if writer.field == "Log Return" && shape < 3 { " log returns" } else { "" };
        let mut files: Vec<File> = writer
            .tables(shape)
            .into_iter()
            .map(|(name, grid)| writer.file(&(name + suffix), grid))
            .collect();
        if writer.dice.below(4) == 0 {
            files.iter_mut().for_each(|file| file.name.insert_str(0, "folder/"));
            files = vec![File::new("all.zip", zipped(&files))];
        }
        let case =
            format!("seed {seed}: shape {shape}, dates {}, {}", writer.date_style, writer.field);
        let found = inspect(&files, json!({})).unwrap_or_else(|error| panic!("{case}: {error}"));
        assert!(same_returns(&found, &expected), "{case}: {}", found["files"]);
    }
}

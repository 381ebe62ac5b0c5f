//! What pandas notes in a Parquet file: the index, time zones, periods, and headings of several levels.

use super::period::Period;
use serde_json::Value;
use std::collections::HashMap;

#[derive(Default)]
pub struct Pandas {
    index: Vec<String>,
    /// By column.
    zones: HashMap<String, String>,
    periods: HashMap<String, Period>,
    /// The name of each level of the headings, such as yfinance's "Price" and "Ticker".
    levels: Vec<String>,
}

impl Pandas {
    /// Empty for a file from another writer.
    pub fn of(note: Option<&str>) -> Self {
        let json: Value = note.and_then(|json| serde_json::from_str(json).ok()).unwrap_or_default();
        let each = |key: &str| json[key].as_array().into_iter().flatten();
        let text = |value: &Value| value.as_str().map(String::from);
        let zone =
            |column: &Value| text(&column["field_name"]).zip(text(&column["metadata"]["timezone"]));
        let period = |column: &Value| {
            text(&column["field_name"]).zip(column["numpy_type"].as_str().and_then(Period::of))
        };
        Self {
            periods: each("columns").filter_map(period).collect(),
            index: each("index_columns").filter_map(text).take(8).collect(),
            zones: each("columns").filter_map(zone).collect(),
            levels: each("column_indexes")
                .map(|level| text(&level["name"]).unwrap_or_default())
                .take(8)
                .collect(),
        }
    }

    pub fn place_in_index(&self, column: &str) -> Option<usize> {
        self.index.iter().position(|name| name == column)
    }

    pub fn zone(&self, column: &str) -> Option<&String> {
        self.zones.get(column)
    }

    pub fn period(&self, column: &str) -> Option<Period> {
        self.periods.get(column).copied()
    }

    /// The rows of headings above these columns.
    pub fn header(&self, columns: &[&str]) -> Vec<Vec<String>> {
        let plain = |name: &&str| if name.starts_with("__index_level_") { "" } else { name }.into();
        if self.levels.len() < 2 {
            return vec![columns.iter().map(plain).collect()];
        }
        let is_index = |name: &str| self.place_in_index(name).is_some();
        let mut rows = vec![];
        for (level, level_name) in self.levels.iter().enumerate() {
            let heading = |name: &&str| {
                if is_index(name) { level_name.clone() } else { part_of_tuple(name, level).into() }
            };
            rows.push(columns.iter().map(heading).collect());
        }
        let index_names: Vec<String> = columns.iter().filter(|c| is_index(c)).map(plain).collect();
        if index_names.iter().any(|name| !name.is_empty()) {
            rows.push(index_names);
        }
        rows
    }
}

/// A heading of several levels is stored as Python prints it: `('Close', 'AAPL')`.
fn part_of_tuple(tuple: &str, place: usize) -> &str {
    let mut rest = tuple.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(tuple);
    let mut part = "";
    for _ in 0..=place {
        let quote = rest.chars().next().filter(|first| matches!(first, '\'' | '"'));
        let (inside, end) = quote.map_or((rest, ','), |quote| (&rest[1..], quote));
        (part, rest) = inside.split_once(end).unwrap_or((inside, ""));
        rest = rest.trim_start_matches([',', ' ']);
    }
    part
}

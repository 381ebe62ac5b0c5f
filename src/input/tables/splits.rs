//! Tables that list splits: a date and a ratio, for one stock or for many.

use super::Table;
use super::choice::{Evidence, Kind, Reading};
use super::list::{SAMPLE_CELLS, is_price, listed, tickers};
use super::list_dates::Dates;
use crate::finding::Result;
use crate::input::Options;
use crate::input::series::{Clue, Series, directory_of};
use crate::market::Stamp;
use crate::sheet::dates::is_date;
use crate::sheet::names::{from_title, without_decimal};
use crate::sheet::numbers::is_missing;
use crate::sheet::vendors::Words;
use crate::sheet::vendors::headings::{DATE, DIVIDEND, SPLITS};
use crate::sheet::{Columns, Header, Role, Sheet};
use crate::text::quoted;

/// Headings of the ratio that need a column of tickers or a title to show that they are of splits.
const RATIO: Words = Words("ratio verhältnis");
/// The ratio may stand in two columns, as the new shares and the old.
const NEW_SHARES: Words = Words("splitto numerator newshares tofactor");
const OLD_SHARES: Words = Words("splitfrom denominator oldshares forfactor");

pub const KIND: Kind = Kind { recognise, read };

/// Each with its ticker and day, and the new shares for each old one.
#[derive(Default)]
pub struct Splits(Vec<(String, Stamp, f64)>);

fn recognise(sheet: &Sheet, options: &Options) -> Option<Evidence> {
    find_columns(&Header::of(sheet))
        .filter(|_| options.layout.is_none())
        .map(|_| Evidence::SplitHeadings)
}

fn find_columns(header: &Header) -> Option<Columns> {
    let is_titled = Words("split").are_in(&header.sheet.title);
    let mut ratios = header.ranked(Role::Split, SPLITS);
    if ratios.is_empty() {
        ratios = match [NEW_SHARES, OLD_SHARES].map(|words| header.find(Role::Split, words)) {
            [Some(new), Some(old)] => vec![new, old],
            _ if is_titled => {
                vec![
                    header
                        .find(Role::Split, RATIO)
                        .or(header.find(Role::Split, Words("factor value")))?,
                ]
            }
            _ => vec![header.find(Role::Split, RATIO).filter(|_| tickers(header).is_some())?],
        };
    } else if ratios.len() > 1 {
        return None;
    }
    let others = || {
        header
            .headings
            .iter()
            .map(|heading| heading.column)
            .filter(|column| !ratios.contains(column))
    };
    let has_figures = others().any(|column| header.below(column).take(SAMPLE_CELLS).any(is_price));
    if has_figures
        || others().any(|column| header.heading(column).usable_field().is_some())
        || header.find(Role::Dividend, *DIVIDEND).is_some()
    {
        return None;
    }
    let by_cells = || others().find(|&column| header.below(column).next().is_some_and(is_date));
    let date = listed(header, Role::Date, *DATE).or_else(by_cells)?;
    let columns =
        Columns::under(header).with(Role::Date, [date]).with(Role::Ticker, tickers(header));
    Some(columns.with(Role::Split, ratios))
}

fn read(reading: &mut Reading, _: Evidence) -> Result<Option<Table>> {
    let (sheet, header) = (&*reading.sheet, Header::of(reading.sheet));
    let Some(columns) = find_columns(&header) else { return Ok(None) };
    reading.columns = columns.clone();
    let dates = Dates::of(&header, &columns, &[Role::Date]);
    let words: Vec<&str> = sheet.title.split(['_', ' ']).filter(|word| !SPLITS.has(word)).collect();
    let title = words.join(" ");
    let mut splits = vec![];
    for row in header.rows() {
        let ticker =
            columns.get(Role::Ticker).map_or(from_title(&title), |column| sheet.cell(row, column));
        let mut parts = columns.all(Role::Split).map(|column| ratio_in(sheet, row, column, ticker));
        let ratio = parts.next().unwrap_or(Ok(1.0))? / parts.next().unwrap_or(Ok(1.0))?;
        if let Some(day) = dates.at(row, Role::Date)?.filter(|_| ratio != 1.0) {
            splits.push((without_decimal(ticker).into(), day, ratio));
        }
    }
    Ok(Some(Table::Splits(Splits(splits))))
}

/// `4`, `4:1`, `4/1` or `4-for-1`. A blank or a zero is no split.
fn ratio_in(sheet: &Sheet, row: usize, column: usize, ticker: &str) -> Result<f64> {
    let cell = sheet.cell(row, column);
    let number = |text: &str| sheet.number_in(text.trim_matches([' ', '-'])).value();
    let as_two = || {
        let lower = cell.to_lowercase();
        let (new, old) = [":", "/", "for"].iter().find_map(|mark| lower.split_once(mark))?;
        Some(number(new)? / number(old)?)
    };
    match sheet.number(row, column).value().or_else(as_two) {
        _ if is_missing(cell) => Ok(1.0),
        Some(0.0) => Ok(1.0),
        Some(ratio) if (1e-6..=1e6).contains(&ratio) => Ok(ratio),
        _ => {
            let cause =
                format!("{} is not the ratio of a split. Write it as 4, or as 4:1.", quoted(cell));
            Err(sheet.error(row, column, ticker, cause))
        }
    }
}

impl Splits {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn merge(&mut self, later: Self) {
        self.0.extend(later.0);
    }

    /// Each becomes a clue to its stock's move on that day, as one in a column beside the prices does.
    pub fn give_to(&self, stocks: &mut [Series]) {
        let directory = directory_of(if self.0.is_empty() { &[] } else { stocks });
        for (ticker, day, ratio) in &self.0 {
            let Some(place) = directory.find_listed(ticker) else { continue };
            let Series { points, beside, .. } = &mut stocks[place];
            let first_new = points.partition_point(|point| point.stamp < *day);
            let Some(stamp) =
                points.get(first_new).filter(|_| first_new > 0).map(|point| point.stamp)
            else {
                continue;
            };
            match beside.clues.iter_mut().find(|clue| clue.stamp == stamp) {
                Some(clue) => clue.listed_ratio = Some(*ratio),
                None => {
                    beside.clues.push(Clue { stamp, listed_ratio: Some(*ratio), ..Clue::default() })
                }
            }
        }
    }
}

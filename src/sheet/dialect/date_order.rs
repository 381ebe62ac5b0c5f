//! Whether a sheet's dates are day first, month first or year first, judged from all of them.

use super::{Basis, Decision};
use crate::linalg::sorted_by;
use crate::market::Stamp;
use crate::market::calendar::{is_weekend, typical_step};
use crate::sheet::cells::Cells;
use crate::sheet::dates::{DateOrder, ORDERS, is_date, is_dotted_date, iso, readings};
use crate::sheet::numbers::{Decimal, is_number};

/// Dates are looked for in this many first rows, and in as many spread over the rest.
const SAMPLE_ROWS: usize = 60;
/// So many dates that are sorted under one order alone are no accident.
const LEAST_SORTED: usize = 6;
/// With this many, their spacing tells too.
const LEAST_SPACED: usize = 12;

/// One lot on a weekend may be a transfer. So many are a wrong reading.
const LEAST_WEEKENDS: usize = 2;
/// The money of countries that write the day first.
const DAY_FIRST_SIGNS: [&str; 7] = ["£", "€", "₹", "AU$", "NZ$", "HK$", "R$"];
const DAY_FIRST_CODES: [&str; 7] = ["GBP", "GBX", "EUR", "AUD", "NZD", "INR", "CHF"];

pub fn decide(cells: &Cells, decimal: &Decision<Decimal>) -> Decision<DateOrder> {
    let (trials, example) = trials(cells);
    let Some(example) = example else { return Decision::new(DateOrder::Mdy, Basis::Unneeded) };

    // Each test leaves the orders that pass it best.
    let fewest = trials.iter().map(|trial| trial.failures).min();
    let possible: Vec<&Trial> =
        trials.iter().filter(|trial| Some(trial.failures) == fewest).collect();
    let mut left = possible.clone();
    left.retain(|trial| trial.withstands(&possible));
    let are_one_reading = |left: &[&Trial]| left.iter().all(|trial| trial.stamps == left[0].stamps);
    if !left.is_empty() && are_one_reading(&left) {
        let usual_rivals = possible.iter().filter(|trial| trial.order != DateOrder::Ymd).count();
        let is_by_spacing = usual_rivals > 1 && left.len() == 1;
        return Decision::new(
            left[0].order,
            if is_by_spacing { Basis::Inferred } else { Basis::Shown },
        );
    }
    // No country that writes dots in its dates, or a decimal comma, puts the month first.
    let has_comma = decimal.is_settled() && decimal.value == Decimal::Comma;
    let by_country = (has_comma || is_dotted_date(example)).then_some(DateOrder::Dmy);
    let is_left = |order: &DateOrder| left.iter().any(|trial| trial.order == *order);
    if let Some(order) = order_in_titles(cells).filter(is_left) {
        return Decision::new(order, Basis::Shown);
    }
    match by_country.filter(is_left) {
        Some(order) => Decision::new(order, Basis::Inferred),
        None => {
            let is_possible = |order| possible.iter().any(|trial| trial.order == order);
            let guess =
                if is_possible(DateOrder::Mdy) { DateOrder::Mdy } else { possible[0].order };
            Decision::new(guess, Basis::Open)
        }
    }
}

/// What a broker's file shows beyond that. Trades are made on weekdays, where a month's price may be dated on any day.
pub fn of_trades(cells: &Cells) -> Option<DateOrder> {
    let weekends = |trial: &Trial| trial.days().into_iter().filter(|&day| is_weekend(day)).count();
    let ([day_first, month_first, _], _) = trials(cells);
    match (weekends(&day_first), weekends(&month_first)) {
        (0, LEAST_WEEKENDS..) => Some(DateOrder::Dmy),
        (LEAST_WEEKENDS.., 0) => Some(DateOrder::Mdy),
        _ => by_money(cells),
    }
}

/// One for each order, with the first date that depends on the order.
fn trials(cells: &Cells) -> ([Trial; 3], Option<&str>) {
    let mut trials =
        ORDERS.map(|order| Trial { order, stamps: vec![], starts: vec![], failures: 0 });
    let mut example = None;
    for column in columns_of_dates(cells) {
        let mut written: Vec<&str> = (0..cells.rows()).map(|row| cells.cell(row, column)).collect();
        written.dedup();
        trials.iter_mut().for_each(|trial| trial.starts.push(trial.stamps.len()));
        for (cell, days) in written.into_iter().filter_map(|cell| Some((cell, by_order(cell)?))) {
            example.get_or_insert(cell);
            trials.iter_mut().zip(days).for_each(|(trial, day)| trial.add(day));
        }
    }
    (trials, example)
}

/// A broker writes dates as the country of the account's money does.
fn by_money(cells: &Cells) -> Option<DateOrder> {
    let texts = || cells.filled_rows(0).flat_map(|row| cells.filled(row).map(|(_, cell)| cell));
    let is_day_first = |cell: &str| {
        DAY_FIRST_SIGNS.iter().any(|sign| cell.contains(sign))
            || cell.split(' ').any(|word| DAY_FIRST_CODES.contains(&word))
    };
    let is_in_dollars = |cell: &str| cell.contains('$') || cell == "USD";
    texts()
        .any(is_day_first)
        .then_some(DateOrder::Dmy)
        .or_else(|| texts().any(is_in_dollars).then_some(DateOrder::Mdy))
}

/// The day that a cell is under each order, if that depends on the order.
fn by_order(cell: &str) -> Option<[Option<Stamp>; 3]> {
    let may_depend = cell.len() >= 6 && iso(cell).is_none();
    may_depend.then(|| readings(cell)).filter(|[dmy, mdy, ymd]| dmy != mdy || mdy != ymd)
}

/// Eight digits may be a volume, so they count only in a column that has nothing else.
fn columns_of_dates(cells: &Cells) -> Vec<usize> {
    let spread = (0..cells.rows()).step_by(cells.rows() / SAMPLE_ROWS + 1);
    let rows: Vec<usize> = cells.filled_rows(0).take(SAMPLE_ROWS).chain(spread).collect();
    let holds_dates = |&column: &usize| {
        let sample = || rows.iter().map(|&row| cells.cell(row, column));
        let has_dates_alone = || sample().all(|cell| is_date(cell) || !is_number(cell));
        let mut dependent = sample().filter(|cell| by_order(cell).is_some()).peekable();
        dependent.peek().is_some() && (dependent.any(|cell| !is_number(cell)) || has_dates_alone())
    };
    (0..cells.columns()).filter(holds_dates).collect()
}

/// A date within a sentence, such as "as of 02/29/2024", that only one order can read.
fn order_in_titles(cells: &Cells) -> Option<DateOrder> {
    let last_rows = cells.rows().saturating_sub(SAMPLE_ROWS)..cells.rows();
    let texts =
        cells.filled_rows(0).take(SAMPLE_ROWS).chain(last_rows).flat_map(|row| cells.filled(row));
    let words = texts.flat_map(|(_, text)| text.split([' ', ',', ';', '(', ')']));
    words.filter(|word| !is_number(word)).find_map(|word| match by_order(word)? {
        [Some(_), None, _] => Some(DateOrder::Dmy),
        [None, Some(_), _] => Some(DateOrder::Mdy),
        _ => None,
    })
}

/// The dates of a file under one order.
struct Trial {
    order: DateOrder,
    stamps: Vec<Stamp>,
    /// Where each column begins among them.
    starts: Vec<usize>,
    failures: usize,
}

impl Trial {
    fn add(&mut self, stamp: Option<Stamp>) {
        self.stamps.extend(stamp);
        self.failures += usize::from(stamp.is_none());
    }

    /// Steps against the file's main direction.
    fn reversals(&self) -> usize {
        let steps =
            (1..self.stamps.len()).filter(|place| self.starts.binary_search(place).is_err());
        let steps = steps.map(|place| self.stamps[place] - self.stamps[place - 1]);
        let forward = steps.clone().filter(|&days| days > 0).count();
        let backward = steps.filter(|&days| days < 0).count();
        forward.min(backward)
    }

    /// Each once, in order.
    fn days(&self) -> Vec<Stamp> {
        let mut days = sorted_by(&self.stamps, |&stamp| stamp.into());
        days.dedup();
        days
    }

    /// The whole span, and the longest gap over the usual one.
    fn spacing(&self) -> (Stamp, f64) {
        let sorted = self.days();
        let gaps = sorted.windows(2).map(|pair| pair[1] - pair[0]);
        let longest = gaps.clone().max().unwrap_or(1);
        (gaps.sum(), f64::from(longest) / typical_step(&sorted))
    }

    fn withstands(&self, rivals: &[&Self]) -> bool {
        !rivals.iter().any(|rival| rival.discredits(self))
    }

    /// Whether `other` is absurd beside this reading.
    fn discredits(&self, other: &Self) -> bool {
        let ((span, gap), (other_span, other_gap)) = (self.spacing(), other.spacing());
        let (reversals, other_reversals) = (self.reversals(), other.reversals());
        // Two-digit years are seldom written first, so that reading has to earn its place.
        let unusual =
            other.order == DateOrder::Ymd && self.order != DateOrder::Ymd && span <= other_span;
        let ample = self.stamps.len() >= LEAST_SPACED && gap < 10.0;
        // Read with the day as the year, a few weeks spread over decades and double back.
        let scattered = other_reversals > reversals && other_span > 20 * span;
        let jumbled = 4 * reversals < other_reversals;
        let gappy = reversals <= other_reversals && other_gap > 100.0;
        let unsorted = self.stamps.len() >= LEAST_SORTED * self.starts.len()
            && reversals == 0
            && other_reversals > 0;
        unusual || unsorted || (ample && (scattered || jumbled || gappy))
    }
}

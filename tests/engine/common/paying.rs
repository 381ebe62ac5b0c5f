//! A made-up market whose stocks pay dividends, in the layouts that vendors give them.

use super::Dice;
use fewfolio::File;

pub const STOCKS: usize = 4;
pub const ROWS: usize = 120;
/// The index holds these shares of each stock.
pub const BASKET: [f64; STOCKS] = [3.0, 1.0, 4.0, 2.0];

pub struct Paying {
    pub closes: Vec<Vec<f64>>,
    /// Zero on a row that is no ex-date. The ex-dates are rows that are multiples of ten.
    pub dividends: Vec<Vec<f64>>,
}

/// Weekdays, from Monday 2 January 2023.
pub fn date(row: usize) -> String {
    let mut day = 2 + row / 5 * 7 + row % 5;
    for (month, days) in (1..).zip([31, 28, 31, 30, 31, 30, 31]) {
        if day <= days {
            return format!("2023-{month:02}-{day:02}");
        }
        day -= days;
    }
    unreachable!("row {row} is after July")
}

/// A column for each of these series. NaN is a blank.
pub fn wide(file: &str, series: &[(String, Vec<f64>)]) -> File {
    let names: Vec<&str> = series.iter().map(|(name, _)| name.as_str()).collect();
    let mut text = format!("Date,{}\n", names.join(","));
    for row in 0..ROWS {
        let cells: Vec<String> =
            series.iter().map(|(_, values)| values[row].to_string().replace("NaN", "")).collect();
        text += &format!("{},{}\n", date(row), cells.join(","));
    }
    File::new(file, text)
}

pub fn named(all: &[Vec<f64>]) -> Vec<(String, Vec<f64>)> {
    all.iter().enumerate().map(|(k, values)| (format!("S{k}"), values.clone())).collect()
}

impl Paying {
    pub fn new(seed: u64) -> Self {
        let mut dice = Dice::new(seed);
        let cents = |money: f64| (money * 100.0).round() / 100.0;
        let (_, mut closes) = dice.market(STOCKS, ROWS);
        closes.iter_mut().flatten().for_each(|close| *close = cents(*close));
        let mut dividends = vec![vec![0.0; ROWS]; STOCKS];
        // The last stock pays none.
        for stock in 0..STOCKS - 1 {
            for row in (10 + 10 * stock..ROWS).step_by(30) {
                dividends[stock][row] = cents(closes[stock][row - 1] * dice.between(0.004, 0.02));
            }
        }
        Self { closes, dividends }
    }

    pub fn price_index(&self) -> Vec<f64> {
        (0..ROWS).map(|row| of_basket(&self.closes, row)).collect()
    }

    pub fn total_index(&self) -> Vec<f64> {
        let (prices, mut levels) = (self.price_index(), vec![1000.0]);
        for row in 1..ROWS {
            levels.push(
                levels[row - 1] * (prices[row] + of_basket(&self.dividends, row)) / prices[row - 1],
            );
        }
        levels
    }

    /// As Yahoo adjusts: each dividend is taken off the close before it.
    pub fn adjusted(&self) -> Vec<Vec<f64>> {
        let mut adjusted = self.closes.clone();
        for (stock, own) in adjusted.iter_mut().enumerate() {
            let mut factor = 1.0;
            for row in (0..ROWS - 1).rev() {
                factor *= 1.0 - self.dividends[stock][row + 1] / self.closes[stock][row];
                own[row] *= factor;
            }
        }
        adjusted
    }

    /// A long table, with `cells(stock, row)` after the date and the ticker. `None` leaves the row out.
    pub fn long(
        &self,
        file: &str,
        header: &str,
        cells: &dyn Fn(usize, usize) -> Option<String>,
    ) -> File {
        let mut text = format!("{header}\n");
        for (stock, row) in (0..STOCKS).flat_map(|stock| (0..ROWS).map(move |row| (stock, row))) {
            text.extend(cells(stock, row).map(|cells| format!("{},S{stock},{cells}\n", date(row))));
        }
        File::new(file, text)
    }

    pub fn table_of_dividends(&self) -> File {
        let paid =
            |stock: usize, row: usize| Some(self.dividends[stock][row]).filter(|&paid| paid > 0.0);
        self.long("payments.csv", "Date,Ticker,Dividend", &|stock, row| {
            Some(paid(stock, row)?.to_string())
        })
    }
}

fn of_basket(figures: &[Vec<f64>], row: usize) -> f64 {
    BASKET.iter().zip(figures).map(|(shares, own)| shares * own[row]).sum()
}

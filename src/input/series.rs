//! One security's dated values, before they meet the others'.

use super::identity::Directory;
use super::identity::currency::Pair;
use crate::linalg::{median, sorted_by};
use crate::market::Stamp;
use crate::sheet::names::{Likeness, likeness};
use crate::sheet::vendors::Field;

#[derive(Clone, Copy)]
pub struct Point {
    pub stamp: Stamp,
    /// In its sheet.
    pub row: u32,
    pub value: f64,
}

impl Point {
    fn contradicts(&self, other: &Self) -> bool {
        let (a, b) = (self.value, other.value);
        self.stamp == other.stamp && (a - b).abs() > 1e-9 * a.abs().max(b.abs())
    }
}

/// The least factor by which a stock must move to be looked at.
pub const LEAST_JUMP: f64 = 1.3;

/// About the move that ends on one date.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clue {
    pub stamp: Stamp,
    /// New shares for each old one in the file's column of splits, and 1 if it lists none.
    pub listed_ratio: Option<f64>,
    /// The moves of the close and of the adjusted close, as factors, if the file has both.
    pub closes: Option<[f64; 2]>,
    /// The day's volume, as a multiple of what was usual before.
    pub surge: Option<f64>,
    /// The same, of the weeks that follow.
    pub later_volume: Option<f64>,
}

/// What the columns beside a security's price tell.
#[derive(Default)]
pub struct Beside {
    /// The real closes, where the series itself is adjusted or is of returns.
    pub closes: Vec<Point>,
    /// Each on its ex-date.
    pub dividends: Vec<Point>,
    /// What the series is multiplied by to include its dividends.
    pub factors: Vec<Point>,
    /// Those factors undo splits as well.
    pub factors_have_splits: bool,
    /// A column tells of its dividends, whether or not that was read.
    pub tells_dividends: bool,
    pub clues: Vec<Clue>,
}

impl Beside {
    /// Adds that of another part of the same series.
    pub fn append(&mut self, other: &mut Self) {
        self.closes.append(&mut other.closes);
        self.dividends.append(&mut other.dividends);
        self.factors.append(&mut other.factors);
        self.clues.append(&mut other.clues);
        self.factors_have_splits |= other.factors_have_splits;
        self.tells_dividends |= other.tells_dividends;
    }
}

#[derive(Default)]
pub struct Series {
    pub name: String,
    /// An identifier that outlives tickers.
    pub id: Option<String>,
    /// Other tickers that it has had.
    pub aliases: Vec<String>,
    pub sector: Option<String>,
    pub source: String,
    pub column: usize,
    pub field: Option<Field>,
    /// Once settled: ascending, one a date, and prices or simple returns.
    pub points: Vec<Point>,
    pub returns: bool,
    /// The close before the first point, where a first return has told it.
    pub previous_close: Option<f64>,
    pub dated: bool,
    /// Periods a year, if the heading of numbered rows tells it.
    pub stated_periods: Option<f64>,
    pub percent_signs: bool,
    /// It is the only series of its table, and took its name from a heading or a title.
    pub is_alone: bool,
    /// Its table lists indices alone. Shanghai's index and a bank are both 000001.
    pub is_stated_index: bool,
    /// What its file says that it is quoted in.
    pub currency: Option<&'static str>,
    /// Its currencies, if it is an exchange rate.
    pub pair: Option<Pair>,
    pub beside: Beside,
}

impl Series {
    pub fn new(name: &str, source: &str, column: usize) -> Self {
        Self { name: name.into(), source: source.into(), column, ..Self::default() }
    }

    #[inline]
    pub fn add(&mut self, stamp: Stamp, row: usize, value: Option<f64>) {
        if let Some(value) = value {
            self.points.push(Point { stamp, row: row as u32, value });
        }
    }

    /// Its level on the row before its first point, if it has one. Returns are compounded from 100.
    pub fn opening_level(&self) -> Option<f64> {
        self.previous_close.or(self.returns.then_some(100.0))
    }

    /// How much it looks like an index.
    pub fn likeness(&self) -> Likeness {
        if !self.is_stated_index {
            return likeness(&self.name);
        }
        let code = self.name.trim_end_matches(" Index");
        let spellings = [code.into(), format!("{code:0>6}.SH"), format!("{code:0>6}.SZ")];
        spellings.iter().map(|name| likeness(name)).fold(Likeness::Index(usize::MAX), Likeness::min)
    }

    /// Whether its values are known to include dividends.
    pub fn has_dividends_in_it(&self) -> bool {
        self.field == Some(Field::Adjusted) || (self.id.is_some() && self.returns)
    }

    /// The first date and the last. It must have points, in order.
    pub fn span(&self) -> (Stamp, Stamp) {
        (self.points[0].stamp, self.points[self.points.len() - 1].stamp)
    }

    /// The simple return that ends on a point, if there is one.
    fn move_at(&self, place: usize) -> Option<f64> {
        let value = self.points[place].value;
        if self.returns {
            Some(value)
        } else {
            Some(value / self.points[place.checked_sub(1)?].value - 1.0)
        }
    }

    /// On their last common dates: how far this series' moves usually are from another's, as a
    /// multiple of the other's usual move. `None` with fewer than `least` such dates.
    pub fn distance_from(&self, other: &Self, least: usize) -> Option<f64> {
        let (mut gaps, mut moves) = (vec![], vec![]);
        for (place, point) in self.points.iter().enumerate().rev() {
            let Ok(twin) = other.points.binary_search_by_key(&point.stamp, |point| point.stamp)
            else {
                continue;
            };
            if let (Some(own), Some(its)) = (self.move_at(place), other.move_at(twin)) {
                gaps.push((own - its).abs());
                moves.push(its.abs());
            }
            if gaps.len() == 120 {
                break;
            }
        }
        let distance = median(&mut gaps)? / median(&mut moves)?;
        (gaps.len() >= least && distance.is_finite()).then_some(distance)
    }

    /// Records a ticker. The latest one names the series.
    pub fn know_as(&mut self, ticker: &str, latest: bool) {
        if self.aliases.len() < 20 && !self.aliases.iter().any(|known| known == ticker) {
            self.aliases.push(ticker.into());
        }
        if latest && self.name != ticker {
            self.name = ticker.into();
        }
    }

    /// Sorts by date and merges repeats. Gives two points that disagree, if any do.
    pub fn order(&mut self) -> Option<[Point; 2]> {
        if !self.points.is_sorted_by_key(|point| point.stamp) {
            self.points = sorted_by(&self.points, |point| point.stamp.into());
        }
        let mut pairs = self.points.windows(2).map(|pair| [pair[0], pair[1]]);
        let conflict = pairs.find(|[first, second]| first.contradicts(second));
        self.points.dedup_by_key(|point| point.stamp);
        self.points.shrink_to_fit();
        conflict
    }
}

/// Finds a stock by its name, or else by its identifier or a ticker that it once had.
pub fn directory_of(stocks: &[Series]) -> Directory {
    let mut directory = Directory::of(stocks.iter().map(|series| series.name.as_str()));
    for (place, series) in stocks.iter().enumerate() {
        let others = series.id.iter().chain(&series.aliases);
        let untaken: Vec<&String> = others.filter(|name| directory.find(name).is_none()).collect();
        for name in untaken {
            directory.add(name, place);
        }
    }
    directory
}

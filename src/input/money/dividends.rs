//! Each stock's dividends, from a table of them or from its own columns, onto the market's rows.

use super::parting::{Parted, extend_back, seem_adjusted, unadjusted};
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, note, warning};
use crate::input::Directory;
use crate::input::series::{Point, Series};
use crate::linalg::sorted_by;
use crate::market::calendar::label;
use crate::market::{Asset, Calendar, Stamp};
use crate::sheet::names::from_title;
use crate::sheet::vendors::Field;
use crate::sheet::vendors::headings::DIVIDEND;
use std::collections::BTreeMap;
use std::mem::take;

/// A dividend above this share of the price is more likely a spin-off, or in another unit.
const LARGE: f64 = 0.25;

/// The series of tables that hold something else than prices.
#[derive(Default)]
pub struct SideTables {
    pub dividends: Vec<Series>,
    pub factors: Vec<Series>,
}

impl SideTables {
    /// Makes adjusted closes of the closes that have factors.
    pub fn apply_factors(
        &mut self,
        stocks: &mut [Series],
        directory: &Directory,
        findings: &mut Findings,
    ) {
        for mut table in take(&mut self.factors) {
            let Some(place) = directory.find_listed(&table.name) else { continue };
            let beside = &mut stocks[place].beside;
            beside.factors.append(&mut table.points);
            beside.factors_have_splits = table.beside.factors_have_splits;
        }
        for stock in
            stocks.iter_mut().filter(|stock| !stock.has_dividends_in_it() && !stock.returns)
        {
            let mut factors = in_order(&take(&mut stock.beside.factors));
            factors.retain(|factor| (1e-9..1e9).contains(&factor.value));
            let factor_on = |stamp: Stamp| {
                factors[factors.partition_point(|one| one.stamp <= stamp).saturating_sub(1)].value
            };
            if factors.is_empty() {
                continue;
            }
            // The last price stays as it is quoted.
            let last = factor_on(stock.span().1);
            stock.beside.closes = stock.points.clone();
            for point in &mut stock.points {
                point.value *= factor_on(point.stamp) / last;
            }
            (stock.field, stock.beside.tells_dividends) = (Some(Field::Adjusted), true);
            findings.add_about(factors_applied(), &stock.source);
        }
    }

    /// Whether the files let every stock's closes be parted from its dividends.
    pub fn tell_dividends(&self, stocks: &[Series]) -> bool {
        let is_told = |stock: &Series| stock.beside.tells_dividends || !self.dividends.is_empty();
        let can_be_parted = |stock: &Series| match stock.returns {
            true => stock.beside.tells_dividends,
            false => is_told(stock) || !stock.has_dividends_in_it(),
        };
        stocks.iter().any(is_told) && stocks.iter().all(can_be_parted)
    }

    /// The tables' dividends, by the place of their stock.
    fn by_stock(
        &self,
        directory: &Directory,
        findings: &mut Findings,
    ) -> Result<BTreeMap<usize, Vec<Point>>> {
        let mut listed = BTreeMap::<usize, Vec<Point>>::new();
        for table in &self.dividends {
            // A file may be called "ALFA dividends".
            let words = table.name.split(['_', ' ']).filter(|word| !DIVIDEND.has(word));
            let bare = words.collect::<Vec<_>>().join(" ");
            match directory.find_listed(&table.name).or(directory.find_listed(from_title(&bare))) {
                Some(place) => listed.entry(place).or_default().extend(&table.points),
                None => findings.add_about(unmatched(), &table.name),
            }
        }
        match self.dividends.first() {
            Some(first) if listed.is_empty() => {
                let cause = "none of its dividends is of a stock with prices. Use the same tickers in both.";
                Err(Error::file(&first.source, cause))
            }
            _ => Ok(listed),
        }
    }
}

/// Ascending. Files that overlap give a dividend twice, and it counts once.
fn in_order(points: &[Point]) -> Vec<Point> {
    let mut points = sorted_by(&sorted_by(points, |point| point.value), |point| point.stamp.into());
    points.dedup_by(|a, b| (a.stamp, a.value) == (b.stamp, b.value));
    points
}

/// A dividend, with the last close before its ex-date.
struct Payout {
    ex_date: Stamp,
    amount: f64,
    close_before: Point,
}

/// By the name of their stock.
#[derive(Default)]
pub struct Payouts(BTreeMap<String, Vec<Payout>>);

impl Payouts {
    /// Leaves each stock its real closes, where the files tell them.
    pub fn part(
        stocks: &mut [Series],
        tables: &SideTables,
        directory: &Directory,
        findings: &mut Findings,
    ) -> Result<Self> {
        let mut listed = tables.by_stock(directory, findings)?;
        let mut payouts = Self::default();
        for (place, stock) in stocks.iter_mut().enumerate() {
            let from_table = listed.remove(&place).map(|points| in_order(&points));
            let from_table = from_table.or_else(|| {
                (!tables.dividends.is_empty() && !stock.beside.tells_dividends).then(Vec::new)
            });
            match part_one(stock, from_table, findings)? {
                Some(dividends) => {
                    payouts.0.insert(stock.name.clone(), with_closes(stock, &dividends, findings));
                }
                None if stock.has_dividends_in_it() || stock.returns => {
                    findings.add_about(not_parted(), &stock.name)
                }
                None => findings.add_about(none_given(), &stock.name),
            }
        }
        Ok(payouts)
    }

    /// Lists each asset's dividends by row. `are_corrected` says that its prices may have been rescaled.
    pub fn put_on_rows(&self, calendar: &Calendar, assets: &mut [Asset], are_corrected: bool) {
        let stamps = &calendar.stamps;
        for asset in assets {
            for payout in self.0.get(&asset.name).into_iter().flatten() {
                let row = stamps.partition_point(|&stamp| stamp < payout.ex_date);
                if row == 0 || row == stamps.len() {
                    continue;
                }
                let before = stamps
                    .binary_search(&payout.close_before.stamp)
                    .ok()
                    .and_then(|row| asset.quote(row));
                let scale = before
                    .filter(|_| are_corrected)
                    .map_or(1.0, |now| now / payout.close_before.value);
                match asset.dividends.last_mut() {
                    Some((last, amount)) if *last == row => *amount += scale * payout.amount,
                    _ => asset.dividends.push((row, scale * payout.amount)),
                }
            }
        }
    }
}

/// A stock's dividends, once its points are its real closes. `None` if the files do not tell them.
fn part_one(
    stock: &mut Series,
    from_table: Option<Vec<Point>>,
    findings: &mut Findings,
) -> Result<Option<Vec<Point>>> {
    let own = in_order(&take(&mut stock.beside.dividends));
    if let Some(point) = own.iter().find(|point| !(0.0..1e30).contains(&point.value)) {
        let place = format!("row {} ({})", point.row + 1, stock.name);
        let cause = format!("the dividend {} is not a possible amount. Correct it.", point.value);
        return Err(Error::at(&stock.source, place, cause));
    }
    stock.beside.closes = in_order(&stock.beside.closes);
    stock.beside.closes.retain(|close| (1e-30..1e30).contains(&close.value));
    let dividends = if !stock.beside.closes.is_empty() {
        let parted = Parted::of(stock);
        if parted.closes.is_empty() {
            return Ok(None);
        }
        let stated = from_table.or((!own.is_empty()).then(|| parted.after_splits(&own)));
        let mut closes = parted.closes;
        if stock.returns {
            stock.previous_close = extend_back(&mut closes, &stock.points);
        }
        stock.points = closes;
        stated.unwrap_or(parted.dividends)
    } else {
        let stated = from_table.or(stock.beside.tells_dividends.then_some(own));
        let Some(stated) = stated.filter(|_| !stock.returns) else { return Ok(None) };
        if stock.has_dividends_in_it() || seem_adjusted(&stock.points, &stated) {
            stock.points = unadjusted(&stock.points, &stated);
            findings.add_about(closes_recovered(), &stock.name);
        }
        stated
    };
    (stock.field, stock.returns) = (Some(Field::Close), false);
    Ok(Some(dividends))
}

/// Those that fall within a stock's prices.
fn with_closes(stock: &Series, dividends: &[Point], findings: &mut Findings) -> Vec<Payout> {
    let mut payouts = vec![];
    for dividend in dividends.iter().filter(|dividend| dividend.stamp <= stock.span().1) {
        let Some(before) =
            stock.points.partition_point(|close| close.stamp < dividend.stamp).checked_sub(1)
        else {
            continue;
        };
        let close_before = stock.points[before];
        if dividend.value > LARGE * close_before.value {
            findings.add_event(large_dividend(), &stock.name, &label(dividend.stamp, stock.dated));
        }
        payouts.push(Payout { ex_date: dividend.stamp, amount: dividend.value, close_before });
    }
    payouts
}

fn factors_applied() -> Diagnostic {
    note("factors_applied").in_files("The closes were adjusted by their factors for dividends")
}

pub fn unpaid() -> Diagnostic {
    note("dividends_unpaid")
        .in_files("The prices are taken as given, so no use is made of the dividends")
        .offering([Remedy::apply("dividends", "paid", "pay the dividends")])
}

fn unmatched() -> Diagnostic {
    note("dividends_unmatched").listing("Dividends of tickers with no prices were not used")
}

fn closes_recovered() -> Diagnostic {
    note("closes_recovered").listing(
        "These stocks' closes were adjusted, so the real ones were worked back from the dividends",
    )
}

fn large_dividend() -> Diagnostic {
    warning("large_dividend").listing(
        "Dividends of over a quarter of the price were paid in cash, but may be spin-offs or in another unit",
    )
}

fn not_parted() -> Diagnostic {
    warning("no_dividends")
        .listing(
            "These stocks' dividends cannot be parted from their prices, which are taken as given",
        )
        .offering([Remedy::other("add their real closes, or a table of dividends")])
}

fn none_given() -> Diagnostic {
    warning("no_dividends")
        .listing("The files give no dividends for these stocks")
        .offering([Remedy::other("add a table of dividends")])
}

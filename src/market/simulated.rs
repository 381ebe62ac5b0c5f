//! Simulated markets, generator version 1.
//!
//! Links name a market by version, size and seed, so this generator is frozen: a test pins its
//! output. A different model must be a new version beside it.

use super::calendar::{day, is_weekend};
use super::{Asset, Calendar, Market, Stamp};
use crate::finding::{Diagnostic, note};
use crate::random::Random;

/// Name, and the theme that most of its stocks follow.
const SECTORS: [(&str, usize); 10] = [
    ("Technology", 0),
    ("Consumer Discretionary", 0),
    ("Health Care", 0),
    ("Financials", 1),
    ("Industrials", 1),
    ("Consumer Staples", 2),
    ("Energy", 1),
    ("Materials", 1),
    ("Utilities", 2),
    ("Real Estate", 2),
];
const THEMES: usize = 3;

pub struct Size {
    pub stocks: usize,
    pub members: usize,
    pub years: i32,
}

pub const QUICK: Size = Size { stocks: 180, members: 150, years: 7 };
pub const PAPER: Size = Size { stocks: 852, members: 500, years: 18 };
pub const LARGE: Size = Size { stocks: 3000, members: 2800, years: 20 };

/// The daily shocks that stocks share.
struct Factors {
    market: f64,
    /// How much wider than usual every shock is.
    stress: f64,
    themes: [f64; THEMES],
    sectors: [f64; SECTORS.len()],
}

/// A cap-weighted index over stocks that follow the market, a sector, and a theme that cuts
/// across sectors, with fat tails, one crash, and members that are replaced over time.
pub fn market(size: &Size, seed: u64) -> Market {
    let mut random = Random::new(seed);
    let new_year = |year| day(year, 1, 1).unwrap_or_default();
    let stamps: Vec<Stamp> =
        (new_year(2001)..new_year(2001 + size.years)).filter(|&day| !is_weekend(day)).collect();
    let rows = stamps.len();
    let factors = factors(rows, &mut random);
    let spells = spells(size, rows, &mut random);

    let (mut assets, mut before, mut after) = (vec![], vec![0.0; rows], vec![0.0; rows]);
    for (number, &(first, last)) in spells.iter().enumerate() {
        let (sector, mut prices) = stock(&factors, &mut random);
        let shares = libm::exp(1.1 * random.normal()) / prices[first];
        for row in first..(last + 1).min(rows - 1) {
            before[row + 1] += shares * prices[row];
            after[row + 1] += shares * prices[row + 1];
        }
        // Joiners were listed some years earlier, and half the leavers are delisted.
        prices[..first.saturating_sub(600 + random.below(1200))].fill(f64::NAN);
        if last + 2 < rows && random.uniform() < 0.5 {
            prices[last + 2..].fill(f64::NAN);
        }
        let end = if last + 1 == rows { Stamp::MAX } else { stamps[last] };
        assets.push(Asset {
            name: format!("SIM{:04}", number + 1),
            prices,
            sector: Some(SECTORS[sector].0.into()),
            spells: Some(vec![(stamps[first], end)]),
            ..Asset::default()
        });
    }
    let mut index = vec![1000.0];
    for row in 1..rows {
        index.push(rounded(index[row - 1] * after[row] / before[row]));
    }
    let calendar = Calendar { stamps, dated: true, stated_periods: None };
    Market { is_simulated: true, ..Market::new(calendar, "Simulated index".into(), index, assets) }
}

fn factors(rows: usize, random: &mut Random) -> Vec<Factors> {
    let crash = rows * 2 / 3;
    let mut mood = 0.0;
    let shocks = |row: usize| {
        mood = 0.98 * mood + 0.05 * random.normal();
        let panic =
            if row >= crash { 2.0 * libm::exp(-((row - crash) as f64) / 50.0) } else { 0.0 };
        let stress = libm::exp(mood) + panic;
        let drift = if (crash..crash + 25).contains(&row) { -0.013 } else { 0.0005 };
        Factors {
            market: drift + 0.007 * stress * random.fat_tailed(),
            stress,
            themes: std::array::from_fn(|_| 0.0055 * stress * random.fat_tailed()),
            sectors: std::array::from_fn(|_| 0.0035 * stress * random.fat_tailed()),
        }
    };
    (0..rows).map(shocks).collect()
}

/// Each stock's first and last row in the index. Each stock that leaves is replaced.
fn spells(size: &Size, rows: usize, random: &mut Random) -> Vec<(usize, usize)> {
    let mut spells = vec![(0, rows - 1); size.members];
    let mut members: Vec<usize> = (0..size.members).collect();
    let changes = size.stocks - size.members;
    for change in 1..=changes {
        let row = change * (rows - 1) / (changes + 1);
        let member = &mut members[random.below(size.members)];
        spells[*member].1 = row - 1;
        *member = spells.len();
        spells.push((row, rows - 1));
    }
    spells
}

/// A stock's sector and prices.
fn stock(factors: &[Factors], random: &mut Random) -> (usize, Vec<f64>) {
    // Earlier sectors are larger.
    let draw = random.uniform();
    let sector = (draw * (0.5 + 0.5 * draw) * SECTORS.len() as f64) as usize;
    let theme = if random.uniform() < 0.7 { SECTORS[sector].1 } else { random.below(THEMES) };
    let beta = random.between(0.8, 1.3) * if theme == 2 { 0.7 } else { 1.0 };
    let (on_theme, on_sector) = (random.between(0.6, 1.4), random.between(0.6, 1.4));
    let own = random.between(0.007, 0.016);
    let mut log_price = libm::log(random.between(20.0, 200.0));
    let price = |shocks: &Factors| {
        let change = beta * shocks.market
            + on_theme * shocks.themes[theme]
            + on_sector * shocks.sectors[sector]
            + own * shocks.stress.sqrt() * random.fat_tailed();
        log_price += change.clamp(-0.35, 0.35);
        rounded(libm::exp(log_price)).max(0.01)
    };
    (sector, factors.iter().map(price).collect())
}

/// Four decimals, so that the market written as CSV reads back to the bit.
fn rounded(price: f64) -> f64 {
    (price * 1e4).round() / 1e4
}

/// What every result on such a market must say.
pub fn label() -> Diagnostic {
    note("simulated")
        .sentence("This market is simulated. Its results say nothing about real stocks.")
}

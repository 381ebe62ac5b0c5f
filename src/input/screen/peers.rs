//! What the rest of the market did on the day that one price jumped.

use super::Board;
use crate::linalg::median;

/// So many stocks speak for the market, which bounds the work on each jump.
const SAMPLE: usize = 51;

/// Up to `SAMPLE` stocks, evenly spread.
pub fn sample(stocks: usize) -> impl Iterator<Item = usize> {
    (0..stocks).step_by(stocks.div_ceil(SAMPLE).max(1))
}

pub struct Peers<'a> {
    board: &'a Board<'a>,
    /// The size of a stock's move on a usual row, in logs.
    pub usual: f64,
}

pub struct Mood {
    /// The typical move, in logs.
    pub shift: f64,
    pub is_calm: bool,
}

impl<'a> Peers<'a> {
    pub fn new(board: &'a Board<'a>) -> Self {
        let rows = board.calendar.stamps.len();
        let mut sizes = vec![];
        for row in (1..rows).step_by(rows.div_ceil(60)) {
            let moves = moves(board, sample(board.stocks), row - 1, row);
            sizes.extend(moves.into_iter().map(f64::abs).filter(|&size| size > 0.0));
        }
        Self { board, usual: median(&mut sizes).unwrap_or(0.01).max(0.002) }
    }

    /// Of the series other than `series`, from one row to a later one.
    pub fn mood(&self, series: usize, from: usize, to: usize) -> Mood {
        let board = self.board;
        let others = sample(board.stocks).chain(board.stocks..board.prices.len());
        let mut moves = moves(board, others.filter(|&other| other != series), from, to);
        let usual = self.usual * ((to - from) as f64).sqrt();
        let jumping = moves.iter().filter(|size| size.abs() > 10.0 * usual).count();
        let many_jump = jumping >= 3 && 6 * jumping >= moves.len();
        let index = board.index().filter(|_| series < board.stocks);
        let index = index.map(|levels| libm::log(levels[to] / levels[from]));
        let shift = median(&mut moves).unwrap_or(0.0);
        match index {
            // No market does this without its index: many series changed their unit at once, or
            // one of very few went wrong.
            Some(index) if index.abs() < 3.0 * usual && (shift - index).abs() > 0.6 => {
                Mood { shift: index, is_calm: true }
            }
            _ => Mood { shift, is_calm: shift.abs() < 4.0 * usual && !many_jump },
        }
    }
}

/// In logs, of those series that are quoted on both rows.
fn moves(board: &Board, series: impl Iterator<Item = usize>, from: usize, to: usize) -> Vec<f64> {
    let growths = series.map(|series| board.prices[series][to] / board.prices[series][from]);
    growths.filter(|growth| !growth.is_nan()).map(libm::log).collect()
}

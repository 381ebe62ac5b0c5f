//! Ranks of returns. Windows overlap, so each asset's sort order is merged forward, not redone.

use crate::market::Window;
use std::ops::Range;

#[derive(Default)]
pub struct RollingRanks {
    /// By market id.
    orders: Vec<Order>,
    scratch: Vec<u32>,
}

/// The rows of `span`, counted from its start, by ascending return.
#[derive(Clone, Default)]
struct Order {
    span: Range<usize>,
    rows: Vec<u32>,
}

impl RollingRanks {
    /// Gives `put` each row of the window with `2 × rank − (rows + 1)`: an integer even where
    /// ties take their mean rank, and zero on average.
    pub fn centred(&mut self, window: &Window, asset: usize, mut put: impl FnMut(usize, i32)) {
        let (id, returns) = (window.ids()[asset], window.log_returns(asset));
        if self.orders.len() <= id {
            self.orders.resize(id + 1, Order::default());
        }
        self.orders[id].advance(window.span(), returns, &mut self.scratch);
        let mut below = 0;
        for tie in
            self.orders[id].rows.chunk_by(|&a, &b| returns[a as usize] == returns[b as usize])
        {
            let rank = (2 * below + tie.len()) as i32 - returns.len() as i32;
            tie.iter().for_each(|&row| put(row as usize, rank));
            below += tie.len();
        }
    }
}

impl Order {
    fn advance(&mut self, span: Range<usize>, returns: &[f64], kept: &mut Vec<u32>) {
        kept.clear();
        if self.span.start <= span.start && self.span.end <= span.end {
            let shift = (span.start - self.span.start) as u32;
            kept.extend(self.rows.iter().filter_map(|row| row.checked_sub(shift)));
        }
        let mut fresh: Vec<(f64, u32)> =
            returns.iter().copied().zip(0..).skip(kept.len()).collect();
        fresh.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        self.rows.clear();
        let mut rest = kept.as_slice();
        for (value, row) in fresh {
            let (lower, higher) =
                rest.split_at(rest.partition_point(|&r| returns[r as usize] < value));
            self.rows.extend_from_slice(lower);
            self.rows.push(row);
            rest = higher;
        }
        self.rows.extend_from_slice(rest);
        self.span = span;
    }
}

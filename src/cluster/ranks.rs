//! Ranks of returns. Windows overlap, so each asset's sort order is merged forward, not redone.

use crate::linalg::ascending;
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
        let (rows, count) = (&self.orders[id].rows[..], returns.len());
        let mut first = 0;
        while let Some(&row) = rows.get(first) {
            let (value, mut end) = (returns[row as usize], first + 1);
            while end < rows.len() && returns[rows[end] as usize] == value {
                end += 1;
            }
            let rank = (first + end) as i32 - count as i32;
            put(row as usize, rank);
            for &tied in &rows[first + 1..end] {
                put(tied as usize, rank);
            }
            first = end;
        }
    }
}

impl Order {
    fn advance(&mut self, span: Range<usize>, returns: &[f64], old: &mut Vec<u32>) {
        std::mem::swap(&mut self.rows, old);
        let overlaps =
            (self.span.start..self.span.end).contains(&span.start) && self.span.end <= span.end;
        let (shift, known) = if overlaps {
            (span.start - self.span.start, self.span.end - span.start)
        } else {
            (old.len(), 0)
        };
        let mut fresh = ascending(&returns[known..])
            .into_iter()
            .map(|row| (returns[known + row], (known + row) as u32));
        let done = (f64::INFINITY, 0);
        let (mut next, mut filled) = (fresh.next().unwrap_or(done), 0);
        self.rows.resize(returns.len(), 0);
        let rows = &mut self.rows[..];
        for &row in old.iter() {
            let Some(row) = row.checked_sub(shift as u32) else { continue };
            while next.0 < returns[row as usize] {
                (rows[filled], filled) = (next.1, filled + 1);
                next = fresh.next().unwrap_or(done);
            }
            (rows[filled], filled) = (row, filled + 1);
        }
        rows[filled..]
            .iter_mut()
            .zip([next].into_iter().chain(fresh))
            .for_each(|(slot, rest)| *slot = rest.1);
        self.span = span;
    }
}

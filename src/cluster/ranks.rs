//! Ranks of returns. Windows overlap, so each asset's sort order is merged forward, not redone.

use crate::market::Window;
use std::ops::Range;

#[derive(Default)]
pub struct RollingRanks {
    /// By market id.
    orders: Vec<Order>,
    fresh: Vec<Entry>,
    merged: Vec<Entry>,
}

/// The returns of `span`, ascending, and then `END`.
#[derive(Clone, Default)]
struct Order {
    span: Range<usize>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Entry {
    /// Ordered as the returns are.
    key: i64,
    row: u32,
}

const END: Entry = Entry { key: i64::MAX, row: u32::MAX };

impl Entry {
    #[inline]
    fn new(value: f64, row: usize) -> Self {
        let size = value.abs().to_bits() as i64;
        Self { key: if value < 0.0 { -size } else { size }, row: row as u32 }
    }
}

impl RollingRanks {
    /// Writes `convert(2 × rank − (rows + 1))` for each row of the window: an integer even where
    /// ties take their mean rank, and zero on average.
    pub fn centred<T: Copy>(
        &mut self,
        window: &Window,
        asset: usize,
        out: &mut [T],
        convert: impl Fn(i32) -> T,
    ) {
        let (start, count) = (window.span().start, out.len());
        let entries = &self.advance(window, asset)[..=count];
        let mut first = 0;
        for last in 0..count {
            if { entries[last].key } != { entries[last + 1].key } {
                let rank = convert((first + last + 1) as i32 - count as i32);
                out[entries[last].row as usize - start] = rank;
                while first < last {
                    out[entries[first].row as usize - start] = rank;
                    first += 1;
                }
                first += 1;
            }
        }
    }

    /// Brings an asset's order up to the window.
    fn advance(&mut self, window: &Window, asset: usize) -> &[Entry] {
        let (id, span, returns) = (window.ids()[asset], window.span(), window.log_returns(asset));
        if self.orders.len() <= id {
            self.orders.resize(id + 1, Order::default());
        }
        let order = &mut self.orders[id];
        if !(order.span.contains(&span.start) && order.span.end <= span.end) {
            *order = Order { span: span.start..span.start, entries: vec![END] };
        }
        self.fresh.clear();
        for row in order.span.end..span.end {
            self.fresh.push(Entry::new(returns[row - span.start], row));
        }
        self.fresh.sort_unstable_by_key(|entry| entry.key);
        self.fresh.push(END);

        self.merged.resize(span.len() + 1, END);
        merge(&order.entries, &self.fresh, span.start as u32, &mut self.merged);
        std::mem::swap(&mut order.entries, &mut self.merged);
        order.span = span;
        &order.entries
    }
}

/// Leaves out the old entries before `first_row`. All three lists close with `END`.
fn merge(old: &[Entry], fresh: &[Entry], first_row: u32, merged: &mut [Entry]) {
    let (mut filled, mut taken, mut next) = (0, 0, fresh[0].key);
    for &entry in old {
        while next < entry.key {
            merged[filled] = fresh[taken];
            (filled, taken) = (filled + 1, taken + 1);
            next = fresh[taken].key;
        }
        // An entry that leaves is written over, which spares a branch that is hard to predict.
        merged[filled] = entry;
        filled += usize::from(entry.row >= first_row);
    }
}

//! Ranks of a window's returns. Windows overlap, so one sort of a longer block of rows serves many of them.
//! A block may reach past the window, but a rank counts the window's own rows alone.

use super::Window;
use std::ops::Range;

/// Each window takes a pass over its block, so a longer one trades sorting for longer passes.
const WINDOWS_A_BLOCK: usize = 2;
/// The radix sort takes this many bits at a time.
const DIGIT_BITS: u32 = 11;

#[derive(Default)]
pub struct Ranks {
    /// By market id.
    blocks: Vec<Block>,
    /// One for each row of a block. Those outside the window mean nothing.
    ranks: Vec<i32>,
}

impl Ranks {
    /// Writes `convert(2 × rank − (rows + 1))` for each row of the window: an integer even where
    /// ties take their mean rank, and zero on average.
    pub fn centred<T>(
        &mut self,
        window: &Window,
        asset: usize,
        out: &mut [T],
        convert: impl Fn(i32) -> T,
    ) {
        let (id, span) = (window.ids()[asset], window.span());
        if self.blocks.len() <= id {
            self.blocks.resize(id + 1, Block::default());
        }
        let block = &mut self.blocks[id];
        if span.start < block.start || span.end > block.start + block.order.len() {
            let onward = &window.all_log_returns(asset)[span.start..];
            let length = onward.len().min(WINDOWS_A_BLOCK * span.len());
            *block = Block::of(span.start, &onward[..length]);
        }
        let offset = span.start - block.start;
        self.ranks.resize(block.order.len(), 0);
        block.rank(offset as u32, span.len() as u32, &mut self.ranks);
        for (out, &rank) in out.iter_mut().zip(&self.ranks[offset..]) {
            *out = convert(rank);
        }
    }
}

#[derive(Clone, Default)]
struct Block {
    start: usize,
    /// Its rows, counted from the start, by ascending return.
    order: Vec<u32>,
    /// The runs of that order whose returns are equal.
    ties: Vec<Range<usize>>,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// Two digits that never fall as the return rises. Few unequal returns share them.
    key: u32,
    row: u32,
}

impl Block {
    fn of(start: usize, returns: &[f64]) -> Self {
        let mut entries = vec![Entry::default(); returns.len()];
        for (row, (entry, &value)) in entries.iter_mut().zip(returns).enumerate() {
            *entry = Entry { key: key_of(value), row: row as u32 };
        }
        let entries = by_digit(&by_digit(&entries, 0), DIGIT_BITS);

        let mut block = Self { start, order: vec![0; returns.len()], ties: vec![] };
        let mut first = 0;
        for (last, entry) in entries.iter().enumerate() {
            block.order[last] = entry.row;
            if entries.get(last + 1).is_none_or(|next| next.key != entry.key) {
                if first < last {
                    block.sort_exactly(first..last + 1, returns);
                }
                first = last + 1;
            }
        }
        block
    }

    /// Orders a run of returns that share their key, and notes its ties.
    fn sort_exactly(&mut self, run: Range<usize>, returns: &[f64]) {
        let (mut first, rows) = (run.start, &mut self.order[run]);
        let return_on = |row: &u32| returns[*row as usize];
        rows.sort_unstable_by(|a, b| return_on(a).total_cmp(&return_on(b)));
        for equal in rows.chunk_by(|a, b| return_on(a) == return_on(b)) {
            if equal.len() > 1 {
                self.ties.push(first..first + equal.len());
            }
            first += equal.len();
        }
    }

    /// Ranks the `length` rows from `offset` among themselves.
    #[inline(never)]
    fn rank(&self, offset: u32, length: u32, ranks: &mut [i32]) {
        let is_inside = |row: u32| i32::from(row.wrapping_sub(offset) < length);
        let mut next = 1 - length as i32;
        for &row in &self.order {
            ranks[row as usize] = next;
            next += 2 * is_inside(row);
        }
        for tie in &self.ties {
            let rows = &self.order[tie.clone()];
            let inside: i32 = rows.iter().map(|&row| is_inside(row)).sum();
            let mean = ranks[rows[0] as usize] + inside - 1;
            for &row in rows {
                ranks[row as usize] = mean;
            }
        }
    }
}

/// The leading bits of a return in single precision, signed, and shifted to start from zero.
#[inline(always)]
fn key_of(value: f64) -> u32 {
    let size = (value.abs() as f32).to_bits() as i32 >> (32 - 2 * DIGIT_BITS);
    let signed = if value < 0.0 { -size } else { size };
    (signed + (1 << (2 * DIGIT_BITS - 1))) as u32
}

/// One stable pass of a radix sort.
#[inline(never)]
fn by_digit(entries: &[Entry], shift: u32) -> Vec<Entry> {
    let digit = |entry: &Entry| (entry.key >> shift) as usize % (1 << DIGIT_BITS);
    let mut next = [0_u32; 1 << DIGIT_BITS];
    for entry in entries {
        next[digit(entry)] += 1;
    }
    let mut before = 0;
    for count in &mut next {
        (*count, before) = (before, before + *count);
    }
    let mut sorted = entries.to_vec();
    for entry in entries {
        sorted[next[digit(entry)] as usize] = *entry;
        next[digit(entry)] += 1;
    }
    sorted
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::market::Market;
    use crate::random::Random;

    /// The number of returns below each, less the number above.
    fn by_counting(returns: &[f64]) -> Vec<i32> {
        let centred = |own: &f64| -> i32 {
            returns.iter().map(|other| i32::from(other < own) - i32::from(other > own)).sum()
        };
        returns.iter().map(centred).collect()
    }

    #[test]
    fn returns_are_told_apart_however_close_they_are() {
        let mut random = Random::new(1);
        let corners = [0.0, 5e-324, 1e-50, 0.01, 0.01_f64.next_up(), 0.010_000_1, 1.0, 1400.0];
        for length in [0, 1, 2, 3, 50, 400] {
            let mut draw = |_| match random.below(3) {
                0 => corners[random.below(corners.len())].copysign(random.normal()),
                1 => 0.02 + 1e-9 * random.below(30) as f64,
                _ => 0.01 * random.normal(),
            };
            let returns: Vec<f64> = (0..length).map(&mut draw).collect();
            let mut ranks = vec![0; length];
            Block::of(0, &returns).rank(0, length as u32, &mut ranks);
            assert_eq!(ranks, by_counting(&returns));
        }
    }

    #[test]
    fn ranks_owe_nothing_to_other_rows_or_to_earlier_windows() {
        let mut random = Random::new(2);
        let prices = (0..=300).map(|_| 20.0 + random.below(6) as f64).collect();
        let market = Market::of_prices(vec![1.0; 301], vec![prices]);
        let mut ranks = Ranks::default();
        for _ in 0..200 {
            let length = [10, 60, 61, 300][random.below(4)];
            let window = Window::new(&market, length + random.below(301 - length), length);
            let mut found = vec![0; length];
            ranks.centred(&window, 0, &mut found, |rank| rank);
            assert_eq!(found, by_counting(window.log_returns(0)));
        }
    }
}

//! Ranks of a window's returns. Windows overlap, so one sort of a longer block of rows serves many of them.
//! A block may reach past the window, but a rank counts the window's own rows alone.

use super::Window;
use std::ops::Range;

/// Each window takes a pass over its block, so longer ones save no time.
const WINDOWS_A_BLOCK: usize = 2;
/// The radix sort takes this many bits at a time.
const DIGIT_BITS: u32 = 11;

#[derive(Default)]
pub struct Ranks {
    /// By market id.
    blocks: Vec<Block>,
    /// One for each place in a block.
    tally: Vec<i32>,
}

#[derive(Clone, Default)]
struct Block {
    span: Range<usize>,
    /// For each of its returns, the number that are smaller.
    places: Vec<u32>,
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
        if span.start < block.span.start || span.end > block.span.end {
            *block = Block::from(window.all_log_returns(asset), &span);
        }
        let places = &block.places[span.start - block.span.start..][..span.len()];
        self.tally.clear();
        self.tally.resize(block.places.len(), 0);
        rank_each_place(places, &mut self.tally);
        for (out, &place) in out.iter_mut().zip(places) {
            *out = convert(self.tally[place as usize]);
        }
    }
}

/// Counts the window's returns at each place, and turns each count into their centred rank.
#[inline(never)]
fn rank_each_place(places: &[u32], tally: &mut [i32]) {
    for &place in places {
        tally[place as usize] += 1;
    }
    let mut below_less_above = -(places.len() as i32);
    for entry in tally {
        let tied = *entry;
        *entry = below_less_above + tied;
        below_less_above += 2 * tied;
    }
}

impl Block {
    /// The block that starts with a window.
    fn from(all_returns: &[f64], window: &Range<usize>) -> Self {
        let end = all_returns.len().min(window.start + WINDOWS_A_BLOCK * window.len());
        Self { span: window.start..end, places: places_of(&all_returns[window.start..end]) }
    }
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// Two digits that never fall as the return rises. Few unequal returns share them.
    key: u32,
    row: u32,
}

/// For each return, the number that are smaller.
fn places_of(returns: &[f64]) -> Vec<u32> {
    let mut entries = vec![Entry::default(); returns.len()];
    for (row, (entry, &value)) in entries.iter_mut().zip(returns).enumerate() {
        let size = (value.abs() as f32).to_bits() as i32 >> (32 - 2 * DIGIT_BITS);
        let signed = if value < 0.0 { -size } else { size };
        *entry = Entry { key: (signed + (1 << (2 * DIGIT_BITS - 1))) as u32, row: row as u32 };
    }
    let mut sorted = by_digit(&by_digit(&entries, 0), DIGIT_BITS);

    let return_of = |entry: &Entry| returns[entry.row as usize];
    let (mut places, mut first) = (vec![0; returns.len()], 0);
    for last in 0..sorted.len() {
        if sorted.get(last + 1).is_some_and(|next| next.key == sorted[last].key) {
            continue;
        }
        let alike = &mut sorted[first..=last];
        if alike.len() > 1 {
            alike.sort_unstable_by(|a, b| return_of(a).total_cmp(&return_of(b)));
        }
        let mut smaller = 0;
        for (k, entry) in alike.iter().enumerate() {
            if k > 0 && return_of(entry) != return_of(&alike[smaller]) {
                smaller = k;
            }
            places[entry.row as usize] = (first + smaller) as u32;
        }
        first = last + 1;
    }
    places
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

    #[test]
    fn places_count_the_smaller_returns_however_close_they_are() {
        let mut random = Random::new(1);
        let corners = [0.0, 5e-324, 1e-50, 0.01, 0.01_f64.next_up(), 0.010_000_1, 1.0, 1400.0];
        for length in [0, 1, 2, 3, 50, 400] {
            let mut draw = |_| match random.below(3) {
                0 => corners[random.below(corners.len())].copysign(random.normal()),
                1 => 0.02 + 1e-9 * random.below(30) as f64,
                _ => 0.01 * random.normal(),
            };
            let returns: Vec<f64> = (0..length).map(&mut draw).collect();
            let smaller = |own: &f64| returns.iter().filter(|&other| other < own).count() as u32;
            assert_eq!(places_of(&returns), returns.iter().map(smaller).collect::<Vec<_>>());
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
            let returns = window.log_returns(0);
            let centred = |own: &f64| -> i32 {
                returns.iter().map(|other| i32::from(other < own) - i32::from(other > own)).sum()
            };
            let mut found = vec![0; length];
            ranks.centred(&window, 0, &mut found, |rank| rank);
            assert_eq!(found, returns.iter().map(centred).collect::<Vec<_>>());
        }
    }
}

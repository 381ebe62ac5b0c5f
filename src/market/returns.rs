//! A series' log returns, and where it has none.

use std::ops::Range;

/// Entry `t` is the return from row `t` to row `t + 1`.
#[derive(Debug)]
pub struct Returns {
    /// In a gap, the index's return stands in, so that the stock adds no tracking error there.
    pub logs: Vec<f64>,
    /// Ascending.
    gaps: Vec<Range<usize>>,
}

impl Returns {
    /// `prices` are NaN where there are none, and `index` has its log returns.
    pub fn of(prices: Vec<f64>, index: &[f64]) -> Self {
        let (mut logs, mut gaps) = (log_differences(prices), Vec::<Range<usize>>::new());
        for (t, log) in logs.iter_mut().enumerate().filter(|(_, log)| log.is_nan()) {
            *log = index[t];
            match gaps.last_mut() {
                Some(gap) if gap.end == t => gap.end += 1,
                _ => gaps.push(t..t + 1),
            }
        }
        Self { logs, gaps }
    }

    /// The parts of `span` that have no returns, counted from its start.
    pub fn gaps_in(&self, span: Range<usize>) -> impl DoubleEndedIterator<Item = Range<usize>> {
        let first = self.gaps.partition_point(|gap| gap.end <= span.start);
        let end = self.gaps.partition_point(|gap| gap.start < span.end).max(first);
        let inside = move |row: usize| row.clamp(span.start, span.end) - span.start;
        self.gaps[first..end].iter().map(move |gap| inside(gap.start)..inside(gap.end))
    }

    /// The returns of `span` since its last gap.
    pub fn unbroken(&self, span: Range<usize>) -> &[f64] {
        let start = self.gaps_in(span.clone()).next_back().map_or(0, |gap| gap.end);
        &self.logs[span][start..]
    }
}

pub fn log_differences(mut prices: Vec<f64>) -> Vec<f64> {
    // Equal returns at different prices tie or not by their last bit, which moves ranks.
    // A correctly rounded logarithm settles that as other careful software does.
    for price in &mut prices {
        *price = pxfm::f_log(*price);
    }
    prices.windows(2).map(|pair| pair[1] - pair[0]).collect()
}

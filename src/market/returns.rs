//! A series' log returns, and where it has none.

use super::filled;
use std::ops::Range;

/// Entry `t` is the return from row `t` to row `t + 1`.
#[derive(Debug)]
pub struct Returns {
    /// In a gap, the index's return stands in, so that the stock adds no tracking error there.
    pub logs: Vec<f64>,
    pub gaps: Gaps,
    /// The rows that have no quote, even if they were filled.
    pub unquoted: Gaps,
}

impl Returns {
    /// `levels` are NaN where there is no quote, and `index` has its log returns.
    pub fn of(levels: &[f64], index: &[f64]) -> Self {
        let mut logs = log_differences(filled(levels));
        let gaps = Gaps::of(&logs);
        for gap in &gaps.0 {
            logs[gap.clone()].copy_from_slice(&index[gap.clone()]);
        }
        Self { logs, gaps, unquoted: Gaps::of(levels) }
    }

    /// The returns of `span` since its last gap.
    pub fn unbroken(&self, span: Range<usize>) -> &[f64] {
        let start = self.gaps.within(span.clone()).next_back().map_or(0, |gap| gap.end);
        &self.logs[span][start..]
    }
}

/// The runs of NaN in a series, ascending.
#[derive(Debug)]
pub struct Gaps(Vec<Range<usize>>);

impl Gaps {
    fn of(series: &[f64]) -> Self {
        let mut gaps = Vec::<Range<usize>>::new();
        for (t, value) in series.iter().enumerate() {
            if value.is_nan() {
                match gaps.last_mut() {
                    Some(gap) if gap.end == t => gap.end += 1,
                    _ => gaps.push(t..t + 1),
                }
            }
        }
        Self(gaps)
    }

    /// Their parts in `span`, counted from its start.
    pub fn within(&self, span: Range<usize>) -> impl DoubleEndedIterator<Item = Range<usize>> {
        let first = self.0.partition_point(|gap| gap.end <= span.start);
        let end = self.0.partition_point(|gap| gap.start < span.end).max(first);
        let inside = move |row: usize| row.clamp(span.start, span.end) - span.start;
        self.0[first..end].iter().map(move |gap| inside(gap.start)..inside(gap.end))
    }
}

pub fn log_differences(mut prices: Vec<f64>) -> Vec<f64> {
    // Equal returns at different prices tie or not by their last bit, which moves ranks.
    // A correctly rounded logarithm settles that as other careful software does.
    let mut before = f64::NAN;
    for price in &mut prices {
        let log = pxfm::f_log(*price);
        (*price, before) = (log - before, log);
    }
    prices.drain(..prices.len().min(1));
    prices
}

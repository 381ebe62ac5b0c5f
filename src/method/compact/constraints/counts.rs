//! How many stocks each group needs for the limits to be met. Selection repairs a set one stock
//! at a time, which can stall; this settles whether there is a set at all.

use super::nearest::total;
use super::{Constraints, Span};
use crate::method::compact::limits::SLACK;

/// How many of one group's stocks are held.
#[derive(Clone, Copy, Default)]
struct GroupCount {
    /// The least and the most that the held stocks can weigh together.
    capacity: Span,
    /// Held, beside those that are required.
    chosen: usize,
    /// Allowed, but not held.
    available: usize,
    band: Span,
}

impl GroupCount {
    fn span(&self) -> Span {
        (self.capacity.0.max(self.band.0), self.capacity.1.min(self.band.1))
    }

    fn with_one_more(&self, (low, high): Span) -> Option<Self> {
        let capacity = (self.capacity.0 + low, self.capacity.1 + high);
        let available = self.available.checked_sub(1)?;
        Some(Self { capacity, chosen: self.chosen + 1, available, band: self.band })
    }

    fn is_overfull(&self) -> bool {
        self.capacity.0 > self.band.1 + SLACK
    }
}

impl Constraints<'_> {
    /// For each group, how many stocks to hold beside those that are required. `None` if no
    /// numbers meet the limits on holdings, weights and groups.
    pub fn group_counts(&self) -> Option<Vec<usize>> {
        let one = (self.limits.min_weight, self.limits.max_weight);
        let mut groups = self.required_counts();
        for count in &mut groups {
            while count.capacity.1 < count.band.0 - SLACK {
                *count = count.with_one_more(one)?;
            }
        }
        let required = self.required.iter().filter(|&&required| required).count();
        let holdings = required + groups.iter().map(|count| count.chosen).sum::<usize>();
        for _ in 0..=self.limits.max_holdings.checked_sub(holdings)? {
            let (least, most) = total(groups.iter().map(GroupCount::span));
            if least > 1.0 + SLACK || groups.iter().any(GroupCount::is_overfull) {
                return None;
            } else if most >= 1.0 - SLACK {
                return Some(groups.iter().map(|count| count.chosen).collect());
            }
            let (group, larger) = most_useful(&groups, one, 1.0 + SLACK - least)?;
            groups[group] = larger;
        }
        None
    }

    /// The groups, with only the required stocks held.
    fn required_counts(&self) -> Vec<GroupCount> {
        let mut groups: Vec<GroupCount> =
            self.bands.iter().map(|&band| GroupCount { band, ..GroupCount::default() }).collect();
        for (asset, &group) in self.labels.iter().enumerate() {
            let count = &mut groups[group];
            if self.required[asset] {
                count.capacity = total([count.capacity, self.bounds[asset]].into_iter());
            } else if self.allowed[asset] {
                count.available += 1;
            }
        }
        groups
    }
}

/// The group in which one more stock raises the greatest possible total weight most. Ties go to the
/// group that raises the least possible total least, and that rise must be within `room`.
fn most_useful(groups: &[GroupCount], one: Span, room: f64) -> Option<(usize, GroupCount)> {
    let (mut best, mut best_merit) = (None, 0.0);
    for (group, count) in groups.iter().enumerate() {
        let Some(larger) = count.with_one_more(one) else { continue };
        let (forced, gained) = (larger.span().0 - count.span().0, larger.span().1 - count.span().1);
        let merit = gained - 1e-9 * forced;
        if !larger.is_overfull() && forced <= room && merit > best_merit {
            (best, best_merit) = (Some((group, larger)), merit);
        }
    }
    best
}

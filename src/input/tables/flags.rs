//! Tables of ones and zeros that say who is in the index on each date.

use super::Membership;
use crate::input::series::Series;

/// Whether several series hold ones and zeros, and nothing else.
pub fn are_flags(all: &[Series]) -> bool {
    let values = || all.iter().flat_map(|series| &series.points).map(|point| point.value);
    all.len() > 1
        && values().all(|value| value == 0.0 || value == 1.0)
        && values().any(|value| value == 0.0)
        && values().any(|value| value == 1.0)
}

pub fn members(all: &[Series]) -> Membership {
    let Some(first) = all.first() else { return Membership::default() };
    let mut members = Membership::from_source(&first.source, first.dated);
    for series in all {
        for point in &series.points {
            let list = members.list_on(point.stamp);
            if point.value != 0.0 {
                list.push(series.name.clone());
            }
        }
    }
    members
}

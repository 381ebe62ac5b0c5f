//! Different securities under one name, such as "Price Data" in a workbook for each ticker.

use super::series::Series;
use crate::finding::{Diagnostic, Findings, Remedy, note, warning};
use crate::sheet::INSIDE;
use crate::sheet::names::{from_title, is_index, is_like_a_ticker, key};
use crate::sheet::stem;
use crate::text::quoted;
use std::collections::BTreeMap;

/// Two series are different securities beyond this `Series::distance_from`.
const DIFFERENT: f64 = 0.2;
/// How many series of one name are each compared with the rest.
const MOST_COMPARED: usize = 4;

/// Whether a series' name could be a mere word.
pub fn may_be_misnamed(series: &Series) -> bool {
    series.is_alone && !is_like_a_ticker(&series.name) && !is_index(&series.name)
}

/// Names such series after their files or folders, if they move differently on the same days.
pub fn rename(all: &mut [Series], findings: &mut Findings) {
    let mut groups = BTreeMap::<String, Vec<usize>>::new();
    for (place, series) in all.iter().enumerate().filter(|(_, series)| may_be_misnamed(series)) {
        groups.entry(key(&series.name)).or_default().push(place);
    }
    for places in groups.values() {
        let Some(depth) = telling_depth(all, places) else { continue };
        let renamed = named_after_file(&all[places[0]].name);
        for &place in places {
            let series = &mut all[place];
            if let Some(part) = parts(&series.source).get(depth) {
                series.name = from_title(stem(part)).into();
                findings.add_about(renamed.clone(), &series.name);
            }
        }
    }
}

/// The sheet, the file and its folders, from the inside out.
fn parts(source: &str) -> Vec<&str> {
    source.rsplit(INSIDE).flat_map(|path| path.rsplit(['/', '\\'])).collect()
}

/// The first of `parts` that tells two different securities apart.
fn telling_depth(all: &[Series], places: &[usize]) -> Option<usize> {
    for (k, &one) in places.iter().enumerate().take(MOST_COMPARED) {
        let differs = |&&other: &&usize| {
            all[one].distance_from(&all[other], 1).is_some_and(|distance| distance > DIFFERENT)
        };
        if let Some(&other) = places[k + 1..].iter().find(differs) {
            let pairs = parts(&all[one].source).into_iter().zip(parts(&all[other].source));
            return pairs
                .map(|(a, b)| (from_title(stem(a)), from_title(stem(b))))
                .position(|(a, b)| a != b);
        }
    }
    None
}

/// Of two forms of one name, such as closes and returns, whether they have nothing else in common.
pub fn are_unrelated(one: &Series, other: &Series) -> bool {
    let step = |series: &Series| {
        let (first, last) = series.span();
        f64::from(last - first) / series.points.len() as f64
    };
    let is_same_frequency = (0.8..1.25).contains(&(step(one) / step(other)));
    is_same_frequency && one.distance_from(other, 20).is_some_and(|far| far > 3.0 * DIFFERENT)
}

pub fn one_of_two(kept: &Series, dropped: &Series) -> Diagnostic {
    warning("two_forms")
        .sentence(format!(
            "{} moves differently in {} and in {}, so they may be two securities. Only the first is used.",
            kept.name, kept.source, dropped.source
        ))
        .offering([Remedy::other("rename one of them")])
}

fn named_after_file(name: &str) -> Diagnostic {
    note("name_inferred").listing(format!(
        "Different series were all called {}, so they are named after their files",
        quoted(name)
    ))
}

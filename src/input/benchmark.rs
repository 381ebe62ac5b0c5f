//! Which series is the index.

use super::names::{Directory, Likeness, likeness};
use super::prices::Series;
use super::vocabulary::squashed;
use crate::fault::{Fault, Result};
use crate::finding::{Findings, Kind};
use crate::text::{quoted, some_of};

pub const EQUAL_WEIGHT: &str = "equal-weight";

/// Takes the index out of `all`, and other indices with it. `None` asks for an equal-weight index.
pub fn take(
    all: &mut Vec<Series>,
    stated: Option<&str>,
    findings: &mut Findings,
) -> Result<Option<Series>> {
    let names: Vec<String> = all.iter().map(|series| series.name.clone()).collect();
    let mut sources: Vec<&str> = all.iter().map(|series| series.source.as_str()).collect();
    sources.dedup();
    let missing = |what: String| {
        let cause = format!("{}: {what} The series are {}.", some_of(&sources), some_of(&names));
        Fault::no_index(&cause, &names)
    };
    let place = match stated
        .map(|name| (name, Directory::of(names.iter().map(String::as_str)).find(name)))
    {
        Some((_, Some(place))) => Some(place),
        Some((name, None)) if ["equalweight", "equal"].contains(&squashed(name).as_str()) => None,
        Some((name, None)) => {
            return Err(missing(format!(
                "no series is named {}, so it cannot be the index.",
                quoted(name)
            )));
        }
        None => Some(
            recognise(all, findings).ok_or_else(|| missing("no index was recognised.".into()))?,
        ),
    };
    let index = place.map(|place| all.remove(place));
    all.retain(|series| {
        // CRSP's stocks are known by number, whatever their tickers look like.
        let is_stock = series.id.is_some()
            || !matches!(likeness(&series.name), Likeness::Index(_) | Likeness::Gauge);
        if !is_stock {
            findings.add_about(Kind::OtherIndex, &series.name);
        }
        is_stock
    });
    Ok(index)
}

fn recognise(all: &[Series], findings: &mut Findings) -> Option<usize> {
    let best = all
        .iter()
        .enumerate()
        .filter(|(_, series)| series.id.is_none())
        .map(|(place, series)| (likeness(&series.name), place))
        .min()?;
    if let (Likeness::Index(_), place) = best {
        return Some(place);
    }
    let files: Vec<&[Series]> = all.chunk_by(|a, b| a.source == b.source).collect();
    let lone: Vec<&Series> =
        files.iter().filter(|file| file.len() == 1).map(|file| &file[0]).collect();
    let (place, why) = match (best, &lone[..]) {
        ((Likeness::Perhaps(_), place), _) => (place, Kind::IndexByName),
        (_, [lone]) if files.len() > 1 && likeness(&lone.name) == Likeness::Stock => {
            (all.iter().position(|series| std::ptr::eq(series, *lone))?, Kind::IndexByFile)
        }
        _ => return None,
    };
    findings.add_about(why, &all[place].name);
    Some(place)
}

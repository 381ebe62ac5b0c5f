//! Which series is the index.

use super::names::{Directory, Likeness, likeness};
use super::tables::Series;
use super::vendors::Words;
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
    let place = match stated {
        Some(name) => find_stated(all, name)?,
        None => Some(recognise(all, findings)?),
    };
    let index = place.map(|place| all.remove(place));
    for other in all.extract_if(.., |series| !is_stock(series)) {
        findings.add_about(Kind::OtherIndex, &other.name);
    }
    Ok(index)
}

/// What a vendor knows by an identifier is a stock, whatever its ticker looks like.
fn is_stock(series: &Series) -> bool {
    series.id.is_some() || !matches!(likeness(&series.name), Likeness::Index(_) | Likeness::Gauge)
}

fn find_stated(all: &[Series], name: &str) -> Result<Option<usize>> {
    let place = Directory::of(all.iter().map(|series| series.name.as_str())).find(name);
    if place.is_none() && !Words("equalweight equal").has(name) {
        let cause = format!("no series is named {}, so it cannot be the index.", quoted(name));
        return Err(no_index(all, &cause));
    }
    Ok(place)
}

fn recognise(all: &[Series], findings: &mut Findings) -> Result<usize> {
    let candidates = all.iter().enumerate().filter(|(_, series)| series.id.is_none());
    let likeliest = candidates.map(|(place, series)| (likeness(&series.name), place)).min();
    let (place, why) = match (likeliest, alone_in_its_file(all)) {
        (Some((Likeness::Index(_), place)), _) => return Ok(place),
        (Some((Likeness::Perhaps(_), place)), _) => (place, Kind::IndexByName),
        (Some(_), Some(place)) if likeness(&all[place].name) == Likeness::Stock => {
            (place, Kind::IndexByFile)
        }
        _ => return Err(no_index(all, "no index was recognised.")),
    };
    findings.add_about(why, &all[place].name);
    Ok(place)
}

/// The one series that has a file to itself, where the others share theirs.
fn alone_in_its_file(all: &[Series]) -> Option<usize> {
    let mut lone = vec![];
    let mut place = 0;
    for file in all.chunk_by(|a, b| a.source == b.source) {
        if file.len() == 1 {
            lone.push(place);
        }
        place += file.len();
    }
    (lone.len() == 1 && all.len() > 1).then(|| lone[0])
}

fn no_index(all: &[Series], what: &str) -> Fault {
    let names: Vec<String> = all.iter().map(|series| series.name.clone()).collect();
    let mut sources: Vec<&str> = all.iter().map(|series| series.source.as_str()).collect();
    sources.dedup();
    let cause = format!("{}: {what} The series are {}.", some_of(&sources), some_of(&names));
    Fault::no_index(&cause, &names)
}

//! Which series is the index.

use super::Directory;
use super::series::Series;
use super::tables::Fund;
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, note};
use crate::sheet::names::{Likeness, from_title};
use crate::sheet::vendors::Words;
use crate::text::{quoted, some_of};

pub const EQUAL_WEIGHT: &str = "equal-weight";

/// The `index` setting that means the one fund among the files.
const FUND: &str = "fund";

pub enum Benchmark {
    Series(Box<Series>),
    Fund(Box<Fund>),
    EqualWeight,
}

/// Takes the index out of `all` or `funds`, and other indices with it.
pub fn take(
    all: &mut Vec<Series>,
    mut funds: Vec<Fund>,
    stated: Option<&str>,
    findings: &mut Findings,
) -> Result<Benchmark> {
    let held = held_as_stocks(all, &funds);
    let choice = match stated {
        Some(name) => find_stated(all, &funds, name)?,
        None => recognise(all, &funds, &held, findings)?,
    };
    let index = match choice {
        Choice::Series(place) => Benchmark::Series(Box::new(all.remove(place))),
        Choice::Fund(place) => Benchmark::Fund(funds.remove(place).into()),
        Choice::EqualWeight => Benchmark::EqualWeight,
    };
    for fund in funds {
        findings.add_about(fund_unused(&fund.name, index.name()), &fund.name);
    }
    for other in all.extract_if(.., |series| !is_stock(series) && !held.contains(&series.name)) {
        findings.add_about(other_index(), &other.name);
    }
    Ok(index)
}

impl Benchmark {
    pub fn name(&self) -> &str {
        match self {
            Self::Series(series) => &series.name,
            Self::Fund(fund) => &fund.name,
            Self::EqualWeight => "Equal-weight index",
        }
    }

    /// The `index` setting that picks it.
    pub fn setting(&self) -> &str {
        if matches!(self, Self::EqualWeight) { EQUAL_WEIGHT } else { self.name() }
    }

    pub fn series(&self) -> Option<&Series> {
        match self {
            Self::Series(series) => Some(series),
            _ => None,
        }
    }
}

enum Choice {
    Series(usize),
    Fund(usize),
    EqualWeight,
}

/// All that could be the index.
pub fn candidates(all: &[Series], funds: &[Fund]) -> Vec<String> {
    let of_funds = funds.iter().map(|fund| fund.name.clone());
    of_funds.chain(all.iter().map(|series| series.name.clone())).collect()
}

/// What a vendor knows by an identifier is a stock, whatever its ticker looks like.
fn is_stock(series: &Series) -> bool {
    series.id.is_some() || !matches!(series.likeness(), Likeness::Index(_) | Likeness::Gauge)
}

/// The series that are named like an index, but are among a fund's stocks: London has an SPX.
fn held_as_stocks(all: &[Series], funds: &[Fund]) -> Vec<String> {
    let could_be_a_ticker =
        |name: &str| name.len() <= 4 && name.bytes().all(|c| c.is_ascii_uppercase());
    let names = all.iter().filter(|series| !is_stock(series)).map(|series| series.name.clone());
    let is_held = |name: &str| {
        let directory = Directory::of([name]);
        funds
            .iter()
            .flat_map(Fund::stocks)
            .any(|stock| directory.find_listed(&stock.ticker).is_some())
    };
    names.filter(|name| could_be_a_ticker(name) && is_held(name)).collect()
}

fn find_stated(all: &[Series], funds: &[Fund], name: &str) -> Result<Choice> {
    let directory = Directory::of(all.iter().map(|series| series.name.as_str()));
    let is_named =
        |fund: &Fund| fund.name == name || (funds.len() == 1 && name.eq_ignore_ascii_case(FUND));
    let is_index_of_that_code = |series: &Series| {
        series.is_stated_index && series.name.strip_suffix(" Index") == Some(name)
    };
    if let Some(place) = all.iter().position(is_index_of_that_code).or(directory.find(name)) {
        Ok(Choice::Series(place))
    } else if let Some(place) = funds.iter().position(is_named) {
        Ok(Choice::Fund(place))
    } else if Words("equalweight equal").has(name) {
        Ok(Choice::EqualWeight)
    } else {
        // A link may name a series with words that its file's name has around it.
        let cause = format!("no series is named {}, so it cannot be the index.", quoted(name));
        directory
            .find(from_title(name))
            .map(Choice::Series)
            .ok_or_else(|| no_index(all, funds, &cause))
    }
}

/// A series wins over a fund, unless the fund holds it. `held` is from `held_as_stocks`.
fn recognise(
    all: &[Series],
    funds: &[Fund],
    held: &[String],
    findings: &mut Findings,
) -> Result<Choice> {
    let candidates = all
        .iter()
        .enumerate()
        .filter(|(_, series)| series.id.is_none() && !held.contains(&series.name));
    let likeliest = candidates.map(|(place, series)| (series.likeness(), place)).min();
    let guess = match (likeliest, alone_in_its_file(all)) {
        (Some((Likeness::Index(_), place)), _) => {
            if has_rival_elsewhere(all, place) {
                let why = "of two equally likely names, its file comes first by name";
                findings.add_about(index_inferred(why), &all[place].name);
            }
            return Ok(Choice::Series(place));
        }
        (Some((Likeness::Perhaps(_), place)), _) => Some((place, index_inferred("of its name"))),
        (Some(_), Some(place)) if all[place].likeness() == Likeness::Stock => {
            Some((place, index_inferred("it has a file of its own")))
        }
        _ => None,
    };
    match guess {
        Some((place, why)) if !funds.iter().any(|fund| fund.holds(&all[place].name)) => {
            findings.add_about(why, &all[place].name);
            Ok(Choice::Series(place))
        }
        _ if funds.len() == 1 => Ok(Choice::Fund(0)),
        _ if funds.is_empty() => Err(no_index(all, funds, "no index was recognised.")),
        _ => Err(no_index(all, funds, "any of several funds could be the index.")),
    }
}

/// Whether another file has a series whose name is just as like an index's.
fn has_rival_elsewhere(all: &[Series], place: usize) -> bool {
    let (chosen, rank) = (&all[place], all[place].likeness());
    all.iter().any(|other| {
        other.source != chosen.source && other.id.is_none() && other.likeness() == rank
    })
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

fn no_index(all: &[Series], funds: &[Fund], what: &str) -> Error {
    let names = candidates(all, funds);
    let mut sources: Vec<&str> = all.iter().map(|series| series.source.as_str()).collect();
    sources.dedup();
    let cause = format!("{}: {what} The series are {}.", some_of(&sources), some_of(&names));
    Error::no_index(&cause, &names)
}

fn index_inferred(reason: &str) -> Diagnostic {
    note("index_inferred").listing(format!("This series was taken as the index because {reason}"))
}

fn other_index() -> Diagnostic {
    note("other_index").listing("Other indices are not treated as stocks")
}

fn fund_unused(fund: &str, index: &str) -> Diagnostic {
    note("fund_unused")
        .sentence(format!(
            "The index is {index}, and not {fund}, which the fund's holdings would give."
        ))
        .offering([Remedy::apply("index", fund, "track the fund")])
}

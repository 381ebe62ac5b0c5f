//! The methods of one study: the default ones, a name of its own for each, and the headline one.

use super::grouping::NEEDS_SECTORS;
use super::kind::{Holding, When};
use super::{Context, INDEX_FUND, IndexFund, KINDS, Kind, Method};
use crate::finding::{Diagnostic, Error, Findings, Result, note};
use crate::input::Named;
use crate::setting::{Keys, Preset, given};
use std::rc::Rc;

pub const MOST_METHODS: usize = 24;
const LONGEST_NAME: usize = 60;

/// A method as a study runs it.
#[derive(Clone)]
pub struct Strategy {
    /// Its place in the settings' list of methods.
    pub place: usize,
    /// Its key in the settings, such as `cluster`.
    pub kind: &'static str,
    /// Its name in tables and messages.
    pub name: String,
    pub method: Rc<dyn Method>,
}

/// One entry of `methods`: a way to choose stocks, or the benchmark that they are up against.
pub enum Contender {
    Stocks(Strategy),
    Fund(IndexFund),
}

impl Contender {
    pub fn strategy(&self) -> Option<&Strategy> {
        match self {
            Self::Stocks(strategy) => Some(strategy),
            Self::Fund(_) => None,
        }
    }

    pub fn kind(&self) -> &'static str {
        self.strategy().map_or(INDEX_FUND, |strategy| strategy.kind)
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Stocks(Strategy { name, .. }) | Self::Fund(IndexFund { name, .. }) => name,
        }
    }
}

/// The chosen methods, or else the default ones. Each comes with the settings that it uses.
pub fn resolve(
    chosen: Option<&[Keys]>,
    context: &Context,
    findings: &mut Findings,
) -> Result<(Vec<Contender>, Vec<Keys>)> {
    let has_sectors = context.market.has_sectors();
    let defaults = default_methods(context.preset, has_sectors);
    if chosen.is_none() && !has_sectors {
        for kind in default_kinds(context.preset).filter(|kind| kind.about.needs_sectors) {
            findings.add_about(needs_sectors(kind.about.name), kind.about.name);
        }
    }
    let methods = chosen.unwrap_or(&defaults);
    if !(1..=MOST_METHODS).contains(&methods.len()) {
        return Err(Error::setting("methods", format!("choose from 1 to {MOST_METHODS} methods.")));
    }
    let (mut lineup, mut used) = (vec![], vec![]);
    for (place, method) in methods.iter().enumerate() {
        let (contender, own) =
            next_of(&lineup, method, context).map_err(|error| error.in_method(place))?;
        lineup.push(contender);
        used.push(own);
    }
    Ok((lineup, used))
}

fn next_of(lineup: &[Contender], chosen: &Keys, context: &Context) -> Result<(Contender, Keys)> {
    let Kind { about, resolve, .. } = Kind::of(chosen)?;
    let (mut used, holding) = resolve(chosen, context)?;
    let own_name: Option<String> = given(chosen, "name")?;
    let name = unused_name(own_name.as_deref().unwrap_or(about.name), lineup);
    used.insert("kind".into(), about.kind.into());
    used.extend(own_name.map(|name| ("name".into(), name.into())));
    let contender = match holding {
        Holding::Stocks(method) => {
            Contender::Stocks(Strategy { place: lineup.len(), kind: about.kind, name, method })
        }
        Holding::Fund { expense_ratio } => Contender::Fund(IndexFund { name, expense_ratio }),
    };
    Ok((contender, used))
}

/// The methods that run when the settings name none.
pub fn default_methods(preset: Preset, has_sectors: bool) -> Vec<Keys> {
    let can_run = default_kinds(preset).filter(|kind| has_sectors || !kind.about.needs_sectors);
    can_run.map(|kind| Keys::from_iter([("kind".into(), kind.about.kind.into())])).collect()
}

fn default_kinds(preset: Preset) -> impl Iterator<Item = &'static Kind> {
    KINDS.iter().filter(move |kind| match kind.about.by_default {
        When::Always => true,
        When::Practical => !preset.is_paper(),
        When::Never => false,
    })
}

/// The place of the method that a result leads with: Compact, or else Cluster, or else the first
/// that holds stocks.
pub fn headline(kinds: &[&str]) -> usize {
    let place_of = |wanted| kinds.iter().position(|&kind| kind == wanted);
    place_of("compact")
        .or(place_of("cluster"))
        .or(kinds.iter().position(|&kind| kind != INDEX_FUND))
        .unwrap_or(0)
}

/// The file that a method's settings name, which is read for that method alone.
pub fn named_file(method: &Keys) -> Option<Named> {
    let file = method.get("file").or_else(|| method.get("matrix")?.get("file"))?.as_str()?;
    Some(Named {
        file: file.into(),
        is_weights: method.get("kind").is_some_and(|kind| kind == "given"),
    })
}

/// A second "Ridge" becomes "Ridge (2)".
fn unused_name(wanted: &str, others: &[Contender]) -> String {
    let wanted: String = wanted.chars().take(LONGEST_NAME).collect();
    let (mut name, mut number) = (wanted.clone(), 1);
    while others.iter().any(|other| other.name() == name) {
        number += 1;
        name = format!("{wanted} ({number})");
    }
    name
}

fn needs_sectors(method: &str) -> Diagnostic {
    note("method_not_run").sentence(format!("{method} was not run. It {NEEDS_SECTORS}"))
}

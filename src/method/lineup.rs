//! The methods of one study: the default ones, a name of its own for each, and the headline one.

use super::grouping::NEEDS_SECTORS;
use super::kind::{Keys, Kind, When};
use super::{Context, INDEX_FUND, KINDS, Method, MethodSettings};
use crate::finding::{Diagnostic, Error, Findings, Result, note};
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

/// Checks each method's settings, and writes their defaults into them.
pub fn resolve(
    methods: &mut Option<Vec<MethodSettings>>,
    context: &Context,
    findings: &mut Findings,
) -> Result<Vec<Strategy>> {
    let methods = match methods {
        Some(methods) => methods,
        None => methods.insert(defaults(context, findings)?),
    };
    if !(1..=MOST_METHODS).contains(&methods.len()) {
        return Err(Error::setting("methods", format!("choose from 1 to {MOST_METHODS} methods.")));
    }
    let mut strategies = vec![];
    for (place, settings) in methods.iter_mut().enumerate() {
        let (own, name) = match settings {
            MethodSettings::Sound { own, name } => (own, name),
            MethodSettings::Faulty { fault, .. } => return Err(fault.clone().in_method(place)),
        };
        let method = own.resolve(context).map_err(|fault| fault.in_method(place))?;
        let about = own.about();
        let name = unused_name(name.as_deref().unwrap_or(about.name), &strategies);
        strategies.push(Strategy { place, kind: about.kind, name, method });
    }
    Ok(strategies)
}

/// The kinds that run when the settings name none, if the data has what they need.
pub fn default_kinds(is_practical: bool) -> impl Iterator<Item = &'static Kind> {
    KINDS.iter().filter(move |kind| match kind.about.by_default {
        When::Always => true,
        When::Practical => is_practical,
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

fn defaults(context: &Context, findings: &mut Findings) -> Result<Vec<MethodSettings>> {
    let mut methods = vec![];
    for kind in default_kinds(context.is_practical) {
        if kind.about.needs_sectors && !context.market.has_sectors() {
            findings.add_about(needs_sectors(kind.about.name), kind.about.name);
        } else {
            methods.push(MethodSettings::Sound { own: (kind.parse)(&Keys::new())?, name: None });
        }
    }
    Ok(methods)
}

/// A second "Ridge" becomes "Ridge (2)".
fn unused_name(wanted: &str, others: &[Strategy]) -> String {
    let wanted: String = wanted.chars().take(LONGEST_NAME).collect();
    let (mut name, mut number) = (wanted.clone(), 1);
    while others.iter().any(|other| other.name == name) {
        number += 1;
        name = format!("{wanted} ({number})");
    }
    name
}

fn needs_sectors(method: &str) -> Diagnostic {
    note("method_not_run").sentence(format!("{method} was not run. It {NEEDS_SECTORS}"))
}

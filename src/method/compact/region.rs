//! The limits on one date: which sets of stocks can meet them, and which weights do.

use super::limits::{Limits, SLACK};
use crate::fault::{Fault, Result};
use crate::finding::Remedy;
use crate::market::{Groups, Window};
use crate::method::Held;
use crate::qp::{DUST, Program};
use crate::text::{count, percent};

pub struct Region<'a> {
    pub limits: &'a Limits,
    pub held: &'a Held,
    pub allowed: Vec<bool>,
    pub required: Vec<bool>,
    /// Each asset's group; all zero when there is no band.
    pub labels: Vec<usize>,
    /// The least and most weight of each group.
    bands: Vec<(f64, f64)>,
    names: &'a [String],
    /// The cap on turnover, which gives way when the other limits force more.
    pub turnover: f64,
}

/// How far a set of stocks is from meeting the limits.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Shortfall {
    /// Weight that cannot be placed within the bounds and bands.
    pub weight: f64,
    /// The least turnover beyond the cap.
    pub turnover: f64,
}

impl Shortfall {
    pub fn total(self) -> f64 {
        1e6 * self.weight + self.turnover
    }
}

impl<'a> Region<'a> {
    pub fn new(
        limits: &'a Limits,
        window: &Window,
        held: &'a Held,
        groups: Option<&'a Groups>,
        index_weights: &[f64],
    ) -> Result<Self> {
        let allowed: Vec<bool> =
            window.ids().iter().map(|id| !limits.exclude.contains(id)).collect();
        let required = window.ids().iter().map(|id| limits.always_hold.contains(id)).collect();
        let available = allowed.iter().filter(|&&allowed| allowed).count();
        if available as f64 * limits.max_weight < 1.0 - SLACK {
            return Err(too_few_stocks(limits, available, window));
        }
        let (labels, bands) = match limits.group_band.zip(groups) {
            Some((band, groups)) => {
                let around = |share: f64| ((share - band).max(0.0), share + band);
                (
                    groups.labels.clone(),
                    groups.budgets(index_weights).into_iter().map(around).collect(),
                )
            }
            None => (vec![0; window.assets()], vec![(0.0, 2.0)]),
        };
        let turnover = limits.max_turnover.filter(|_| !held.is_empty()).unwrap_or(f64::INFINITY);
        let names = groups.map_or(&[][..], |groups| &groups.names);
        Ok(Self { names, limits, held, allowed, required, labels, bands, turnover })
    }

    pub fn groups(&self) -> usize {
        self.bands.len()
    }

    pub fn bounds(&self, asset: usize) -> (f64, f64) {
        let limits = self.limits;
        let low =
            if self.required[asset] { limits.always_held_weight() } else { limits.min_weight };
        (low, limits.max_weight)
    }

    /// The weight that is sold because it is not in `stocks`.
    fn dropped(&self, stocks: &[usize]) -> f64 {
        let kept: f64 = stocks.iter().map(|&asset| self.held.weights[asset]).sum();
        (self.held.ineligible + self.held.weights.iter().sum::<f64>() - kept).max(0.0)
    }

    /// The least turnover has a closed form: move each weight into its bounds, then each group
    /// into its band, then the total to one. No step undoes an earlier one.
    pub fn shortfall(&self, stocks: &[usize]) -> Shortfall {
        let mut groups = vec![[0.0; 3]; self.bands.len()];
        let mut traded = if self.turnover.is_finite() { self.dropped(stocks) } else { 0.0 };
        for &asset in stocks {
            let ((low, high), held) = (self.bounds(asset), self.held.weights[asset]);
            let nearest = held.max(low).min(high);
            traded += (nearest - held).abs();
            let sums = &mut groups[self.labels[asset]];
            *sums = [sums[0] + low, sums[1] + high, sums[2] + nearest];
        }
        let (mut unplaced, mut least, mut most, mut total) = (0.0, 0.0, 0.0, 0.0);
        for ([low, high, weight], band) in groups.into_iter().zip(&self.bands) {
            let (low, high) = (low.max(band.0), high.min(band.1));
            let nearest = weight.max(low).min(high);
            unplaced += (low - high).max(0.0);
            traded += (nearest - weight).abs();
            (least, most, total) = (least + low, most + high, total + nearest);
        }
        let beyond = |excess: f64| if excess > SLACK { excess } else { 0.0 };
        Shortfall {
            weight: beyond(unplaced + (least - 1.0).max(0.0) + (1.0 - most).max(0.0)),
            turnover: beyond((traded + (total - 1.0).abs()) / 2.0 - self.turnover),
        }
    }

    /// Whether these weights of `stocks` meet every limit.
    pub fn admits(&self, stocks: &[usize], weights: &[f64]) -> bool {
        let within =
            |weight: f64, (low, high): (f64, f64)| low - SLACK <= weight && weight <= high + SLACK;
        let (mut budgets, mut traded) = (vec![0.0; self.bands.len()], self.dropped(stocks));
        for (&asset, weight) in stocks.iter().zip(weights) {
            budgets[self.labels[asset]] += weight;
            traded += (weight - self.held.weights[asset]).abs();
        }
        stocks.iter().zip(weights).all(|(&asset, &weight)| within(weight, self.bounds(asset)))
            && budgets.into_iter().zip(&self.bands).all(|(budget, &band)| within(budget, band))
            && traded / 2.0 <= self.turnover + SLACK
    }

    /// Adds the limits to a program whose first variables are the weights of `stocks`.
    /// Each is eased by a hair, since an interior-point solver needs an interior.
    pub fn constrain(&self, program: &mut Program, stocks: &[usize]) {
        const EASE: f64 = SLACK / 10.0;
        program.equal((0..stocks.len()).map(|k| (k, 1.0)).collect(), 1.0);
        for (k, &asset) in stocks.iter().enumerate() {
            let (low, high) = self.bounds(asset);
            program.at_most(vec![(k, -1.0)], if low > DUST { EASE - low } else { -low });
            if high < 1.0 {
                program.at_most(vec![(k, 1.0)], high + EASE);
            }
        }
        for (group, &(low, high)) in self.bands.iter().enumerate() {
            let members: Vec<usize> =
                (0..stocks.len()).filter(|&k| self.labels[stocks[k]] == group).collect();
            if self.bands.len() > 1 && !members.is_empty() {
                program.at_most(members.iter().map(|&k| (k, 1.0)).collect(), high + EASE);
                program.at_most(members.iter().map(|&k| (k, -1.0)).collect(), EASE - low);
            }
        }
        if self.turnover.is_finite() {
            let mut sizes = vec![];
            for (k, &asset) in stocks.iter().enumerate() {
                let (size, held) = (program.variable(0.0, 0.0), self.held.weights[asset]);
                program.at_most(vec![(k, 1.0), (size, -1.0)], held);
                program.at_most(vec![(k, -1.0), (size, -1.0)], -held);
                sizes.push((size, 1.0));
            }
            program.at_most(sizes, 2.0 * (self.turnover + EASE) - self.dropped(stocks));
        }
    }

    /// Why no set of stocks was found, when the limits on weights alone can be met.
    pub fn band_conflict(&self, window: &Window) -> Fault {
        let limits = self.limits;
        let (low, high) = (percent(limits.min_weight), percent(limits.max_weight));
        let needed: usize = (0..self.groups()).map(|group| self.seats_needed(group)).sum();
        let mut named_groups = 0..self.names.len().min(self.groups());
        let short = named_groups.find(|&group| self.allowed_in(group) < self.seats_needed(group));
        let (against, remedy) = if let Some(group) = short {
            let (name, least) = (&self.names[group], percent(self.bands[group].0));
            let stocks = count(self.allowed_in(group), "stock");
            (
                format!(
                    "{name} needs at least {least}, from {stocks} that may be held at up to {high}"
                ),
                Remedy::other("loosen the other limits"),
            )
        } else if needed > limits.max_holdings {
            (
                format!("it needs {needed} holdings, and the limit is {}", limits.max_holdings),
                Remedy::raise_to("max_holdings", needed),
            )
        } else {
            let holdings = count(limits.max_holdings, "holding");
            (
                format!(
                    "no {holdings} with weights from {low} to {high} meet it, given the stocks \
                     excluded or always held"
                ),
                Remedy::other("loosen the other limits"),
            )
        };
        let (band, date) = (percent(limits.group_band.unwrap_or(1.0)), window.date());
        let cause = format!(
            "Compact cannot keep every group within {band} of the index on {date}: {against}."
        );
        Fault::backtest(cause).or(Remedy::raise("group_band")).or(remedy)
    }

    /// The fewest holdings that reach the floor of a group's band.
    fn seats_needed(&self, group: usize) -> usize {
        ((self.bands[group].0 - SLACK) / self.limits.max_weight).ceil().max(0.0) as usize
    }

    fn allowed_in(&self, group: usize) -> usize {
        (0..self.labels.len()).filter(|&i| self.labels[i] == group && self.allowed[i]).count()
    }
}

fn too_few_stocks(limits: &Limits, available: usize, window: &Window) -> Fault {
    let cause = format!(
        "Compact can choose from {} on {}, and capped at {} each they reach only {}.",
        count(available, "stock"),
        window.date(),
        percent(limits.max_weight),
        percent(available as f64 * limits.max_weight),
    );
    let fault = Fault::backtest(cause).or(Remedy::raise("max_weight"));
    if limits.exclude.is_empty() { fault } else { fault.or(Remedy::shorten("exclude")) }
}

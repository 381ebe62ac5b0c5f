//! The limits as they stand on one date. Selection and trading both ask here whether a portfolio
//! meets them, and by how much it fails.

mod check;
mod conflict;
mod counts;
mod nearest;
mod relaxation;

pub use relaxation::{band_gave_way, floor_gave_way};

use super::limits::{Limits, SLACK};
use crate::account::turnover;
use crate::market::{Groups, Window};
use crate::method::Held;
use crate::qp::{DUST, Program};

/// The least and the most.
pub type Span = (f64, f64);

#[derive(Clone)]
pub struct Constraints<'a> {
    pub limits: &'a Limits,
    pub held: &'a Held,
    pub allowed: Vec<bool>,
    pub required: Vec<bool>,
    /// The bounds of each asset's weight, if it is held.
    pub bounds: Vec<Span>,
    /// Each asset's group; all zero when there is no band.
    pub labels: Vec<usize>,
    /// The bounds of each group's weight.
    pub bands: Vec<Span>,
    pub names: &'a [String],
    /// The cap on turnover, which gives way when the other limits force more.
    pub turnover: f64,
    /// The stocks whose weight is fixed, because they have no quote.
    pub pinned: Vec<usize>,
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

impl<'a> Constraints<'a> {
    pub fn new(
        limits: &'a Limits,
        window: &Window,
        held: &'a Held,
        groups: Option<&'a Groups>,
        index_weights: &[f64],
    ) -> Self {
        let allowed = window.ids().iter().map(|id| !limits.exclude.contains(id)).collect();
        let required: Vec<bool> =
            window.ids().iter().map(|id| limits.always_hold.contains(id)).collect();
        let low = |required| if required { limits.always_held_weight() } else { limits.min_weight };
        let bounds = required.iter().map(|&required| (low(required), limits.max_weight)).collect();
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
        Self {
            names,
            limits,
            held,
            allowed,
            required,
            bounds,
            labels,
            bands,
            turnover,
            pinned: vec![],
        }
    }

    /// Widens each bound that the holdings miss only because the cash was rounded to a cent. Parts of
    /// a share can sit exactly on a bound, and that must not call for another trade.
    pub fn allow_for_rounded_cash(&mut self) {
        let rounding = (0.01 / self.held.value).min(1e-5);
        let widen = |span: &mut Span, weight: f64| {
            if (weight - weight.clamp(span.0, span.1.max(span.0))).abs() <= weight * rounding + 1e-9
            {
                *span = (span.0.min(weight), span.1.max(weight));
            }
        };
        let mut budgets = vec![0.0; self.groups()];
        for (asset, &weight) in self.held.weights.iter().enumerate() {
            widen(&mut self.bounds[asset], weight);
            budgets[self.labels[asset]] += weight;
        }
        for (band, budget) in self.bands.iter_mut().zip(budgets) {
            widen(band, budget);
        }
    }

    /// These constraints, with each stock that has no quote fixed at its present weight. `None` if
    /// every stock has a quote.
    pub fn with_pauses(&self, window: &Window) -> Option<Self> {
        let mut unquoted =
            (0..window.assets()).filter(|&asset| !window.is_quoted(asset)).peekable();
        unquoted.peek()?;
        let mut constraints = self.clone();
        for asset in unquoted {
            let (held, (low, high)) = (self.held.weights[asset], self.bounds[asset]);
            let stays = held > 0.0 && self.allowed[asset];
            (constraints.allowed[asset], constraints.required[asset]) = (stays, stays);
            let weight = held.max(low).min(high);
            constraints.bounds[asset] = (weight, weight);
            constraints.pinned.push(asset);
        }
        Some(constraints)
    }

    pub fn groups(&self) -> usize {
        self.bands.len()
    }

    /// The present weights of `stocks`.
    pub fn held_of(&self, stocks: &[usize]) -> Vec<f64> {
        stocks.iter().map(|&asset| self.held.weights[asset]).collect()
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
            let ((low, high), held) = (self.bounds[asset], self.held.weights[asset]);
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

    /// The turnover of moving to these weights of `stocks`.
    pub fn turnover_to(&self, stocks: &[usize], weights: &[f64]) -> f64 {
        self.dropped(stocks) / 2.0 + turnover(&self.held_of(stocks), weights)
    }

    /// Adds the limits to a program whose first variables are the weights of `stocks`.
    /// Each is loosened by `ease`, since an interior-point solver needs an interior.
    pub fn constrain(&self, program: &mut Program, stocks: &[usize], ease: f64) {
        program.equal((0..stocks.len()).map(|k| (k, 1.0)).collect(), 1.0);
        for (k, &asset) in stocks.iter().enumerate() {
            let (low, high) = self.bounds[asset];
            if low == high {
                program.equal(vec![(k, 1.0)], low);
                continue;
            }
            program.at_most(vec![(k, -1.0)], if low > DUST { ease - low } else { -low });
            if high < 1.0 {
                program.at_most(vec![(k, 1.0)], high + ease);
            }
        }
        for (group, &(low, high)) in self.bands.iter().enumerate() {
            let members: Vec<usize> =
                (0..stocks.len()).filter(|&k| self.labels[stocks[k]] == group).collect();
            if self.bands.len() > 1 && !members.is_empty() {
                program.at_most(members.iter().map(|&k| (k, 1.0)).collect(), high + ease);
                program.at_most(members.iter().map(|&k| (k, -1.0)).collect(), ease - low);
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
            program.at_most(sizes, 2.0 * (self.turnover + ease) - self.dropped(stocks));
        }
    }
}

//! Given: the user's own weights, so that any outside method goes through the same books.

use super::kind::{About, Context, Holding, OwnSettings, When};
use super::{Fit, Held, Memory, Method, Workspace};
use crate::finding::{Diagnostic, Error, Remedy, Result, warning};
use crate::market::Window;
use crate::market::own_table::{Content, WeightSet};
use crate::qp::support;
use crate::setting::settings;
use std::collections::HashMap;

/// Two figures that differ by less than this share are one, apart from rounding.
const SAME: f64 = 1e-9;

settings! {
    pub struct GivenSettings(chosen, _context: &Context) {
        file: Option<String> = None;
    }
}

impl OwnSettings for GivenSettings {
    const ABOUT: About = About {
        kind: "given",
        name: "Given",
        summary: "Your own weights, through the same books.",
        by_default: When::Never,
        needs_sectors: false,
        needs_file: true,
        from_paper: false,
        effort: 0.5,
        matrices: 2,
        penalties: &[],
    };

    fn build(&self, context: &Context) -> Result<Holding> {
        let Some(file) = self.file.clone() else {
            return Err(Error::setting("file", "name the file that holds the weights."));
        };
        let (_, Content::Weights(sets)) = context.own_table("file", &file)? else {
            return Err(Error::setting(
                "file",
                format!("another method reads {file} as its matrix or clusters."),
            ));
        };
        Ok(Given { file, sets: sets.clone() }.into())
    }
}

struct Given {
    file: String,
    sets: Vec<WeightSet>,
}

impl Method for Given {
    fn fit(&self, window: &Window, held: &Held, _: &mut Workspace, _: &mut Memory) -> Result<Fit> {
        let begun = self.sets.partition_point(|set| set.from <= Some(window.stamp()));
        let Some(set) = self.sets[..begun].last() else {
            let cause = format!("{} has no weights on or before {}.", self.file, window.date());
            return Err(Error::backtest(cause)
                .or(Remedy::other("add them"))
                .or(Remedy::other("start later")));
        };
        let places: HashMap<&str, usize> =
            (0..window.assets()).map(|asset| (window.name(asset), asset)).collect();
        let mut fit = Fit { weights: vec![0.0; window.assets()], ..Fit::default() };
        for (name, weight) in &set.weights {
            match places.get(name.as_str()) {
                Some(&asset) => fit.weights[asset] = *weight,
                None => fit.stock_remarks.push((not_held(), name.clone())),
            }
        }

        let total: f64 = fit.weights.iter().sum();
        if total == 0.0 {
            let cause =
                format!("none of the stocks in {} has a price on {}.", self.file, window.date());
            return Err(Error::backtest(cause).or(Remedy::other("check its dates")));
        }
        if total < 1.0 + SAME && fit.stock_remarks.is_empty() {
            fit.shares = exact_shares(&fit.weights, window, held, total >= 1.0 - SAME);
        }
        if fit.shares.is_none() {
            fit.weights.iter_mut().for_each(|weight| *weight /= total);
            fit.weights = held.around_paused(fit.weights).unwrap_or_else(|| held.rescaled());
            let is_as_held = |&asset: &usize| {
                !held.paused.contains(&asset)
                    && (fit.weights[asset] / held.weights[asset] - 1.0).abs() < SAME
            };
            fit.kept = (0..window.assets()).filter(is_as_held).collect();
        }
        Ok(fit)
    }

    fn chooses_trades(&self) -> bool {
        self.sets.iter().any(|set| set.weights.iter().map(|held| held.1).sum::<f64>() < 1.0 - SAME)
    }

    fn needs_no_history(&self) -> bool {
        true
    }
}

/// The shares that have exactly these weights once their fees are paid, as a method that chooses its
/// own trades reports them. With `needs_untraded`, some holding must stay as it is.
fn exact_shares(
    weights: &[f64],
    window: &Window,
    held: &Held,
    needs_untraded: bool,
) -> Option<Vec<f64>> {
    let price = |asset: usize| window.latest_price(asset);
    let fees_for = |shares: &[f64]| {
        let fee = |asset: usize| held.costs.fee(shares[asset] - held.shares[asset], price(asset));
        held.outside.fees + (0..shares.len()).map(fee).sum::<f64>()
    };
    let shares_at = |value: f64| -> Vec<f64> {
        (0..weights.len()).map(|asset| weights[asset] * value / price(asset)).collect()
    };

    // A holding that is not traded gives the value after fees. Without one, it is a fixed point.
    let is_kept = |&asset: &usize| held.shares[asset] > 0.0 && window.is_quoted(asset);
    let mut values: Vec<f64> = (support(weights).into_iter().filter(is_kept))
        .map(|asset| held.shares[asset] * price(asset) / weights[asset])
        .collect();
    if !needs_untraded {
        values.push((0..20).fold(held.value, |value, _| held.value - fees_for(&shares_at(value))));
    }
    values.into_iter().find_map(|value| {
        let shares = tradable(shares_at(value), window, held)?;
        let after_fees = held.value - fees_for(&shares);
        ((after_fees / value - 1.0).abs() < SAME).then_some(shares)
    })
}

/// These counts without their rounding errors, if trading can reach every one.
fn tradable(mut shares: Vec<f64>, window: &Window, held: &Held) -> Option<Vec<f64>> {
    for (asset, count) in shares.iter_mut().enumerate() {
        let wanted = *count;
        let is_wanted = |count: &f64| (count - wanted).abs() <= SAME * wanted;
        *count = match held.costs.round_lot {
            _ if is_wanted(&held.shares[asset]) => held.shares[asset],
            _ if !window.is_quoted(asset) => return None,
            Some(lot) => Some((wanted / lot).round() * lot).filter(is_wanted)?,
            None => wanted,
        };
    }
    Some(shares)
}

fn not_held() -> Diagnostic {
    warning("weight_not_held")
        .listing("Stocks with no price, or outside the index, gave their weight to the others")
}

//! Which limits cannot be met together on a date, by name.

use super::Constraints;
use crate::finding::{Error, Remedy};
use crate::market::Window;
use crate::method::compact::limits::{Limits, SLACK};
use crate::text::{count, percent};

impl Constraints<'_> {
    pub fn conflict(&self, window: &Window) -> Error {
        let available = self.allowed.iter().filter(|&&allowed| allowed).count();
        if available as f64 * self.limits.max_weight < 1.0 - SLACK {
            too_few_stocks(self.limits, available, window)
        } else {
            self.band_conflict(window)
        }
    }

    /// Why no set of stocks was found, when the limits on weights alone can be met.
    fn band_conflict(&self, window: &Window) -> Error {
        let limits = self.limits;
        let (low, high) = (percent(limits.min_weight), percent(limits.max_weight));
        let needed: usize = (0..self.groups()).map(|group| self.holdings_needed(group)).sum();
        let mut named_groups = 0..self.names.len().min(self.groups());
        let short =
            named_groups.find(|&group| self.allowed_in(group) < self.holdings_needed(group));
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
            "No portfolio keeps every group within {band} of the index on {date}: {against}."
        );
        Error::backtest(cause).or(Remedy::raise("group_band")).or(remedy)
    }

    /// The fewest holdings that reach the floor of a group's band.
    fn holdings_needed(&self, group: usize) -> usize {
        ((self.bands[group].0 - SLACK) / self.limits.max_weight).ceil().max(0.0) as usize
    }

    fn allowed_in(&self, group: usize) -> usize {
        (0..self.labels.len()).filter(|&i| self.labels[i] == group && self.allowed[i]).count()
    }
}

fn too_few_stocks(limits: &Limits, available: usize, window: &Window) -> Error {
    let cause = format!(
        "The choice is among {} on {}, and capped at {} each they reach only {}.",
        count(available, "stock"),
        window.date(),
        percent(limits.max_weight),
        percent(available as f64 * limits.max_weight),
    );
    let fault = Error::backtest(cause).or(Remedy::raise("max_weight"));
    if limits.exclude.is_empty() { fault } else { fault.or(Remedy::shorten("exclude")) }
}

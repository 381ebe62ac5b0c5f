//! The past, as a method sees it.

use super::Stamp;
use super::own_table::Content;
use super::{Asset, Market, last_known};
use std::borrow::Cow;
use std::ops::Range;

/// The returns of the eligible assets up to one row. A method can reach nothing later through it.
///
/// Assets are addressed by their place in the window; `id` gives their place in the market.
#[derive(Clone)]
pub struct Window<'a> {
    market: &'a Market,
    span: Range<usize>,
    ids: Vec<usize>,
    /// The returns since its last gap that each asset has at least.
    history: usize,
}

impl<'a> Window<'a> {
    /// The `length` returns that end at `row`, for the members that are quoted on that row,
    /// have no gap in the window, and move in it.
    pub fn new(market: &'a Market, row: usize, length: usize) -> Self {
        Self::admitting(market, row, length, length, false)
    }

    /// The same with the members that have only `history` returns since their last gap, and if
    /// asked those that are paused on that row, at their last prices.
    pub fn admitting(
        market: &'a Market,
        row: usize,
        length: usize,
        history: usize,
        paused: bool,
    ) -> Self {
        let (stamp, span) = (market.calendar.stamps[row], row - length..row);
        let eligible = |&id: &usize| {
            let (asset, returns) =
                (&market.assets[id], market.returns()[id].unbroken(span.clone()));
            (paused || asset.quote(row).is_some())
                && asset.is_member(stamp)
                && returns.len() >= history
                && moves(returns)
        };
        let ids = (0..market.assets.len()).filter(eligible).collect();
        Self { market, span, ids, history }
    }

    /// The first `length` returns, for the assets that move in them.
    pub fn head(&self, length: usize) -> Self {
        let moving = (0..self.assets()).filter(|&i| moves(&self.log_returns(i)[..length]));
        let span = self.span.start..self.span.start + length;
        Self { span, ids: moving.map(|i| self.ids[i]).collect(), ..*self }
    }

    /// Some of its assets, by their places in ascending order.
    pub fn among(&self, assets: &[usize]) -> Self {
        Self {
            span: self.span(),
            ids: assets.iter().map(|&asset| self.ids[asset]).collect(),
            ..*self
        }
    }

    /// The same rows, for the stocks that are quoted and have all of them.
    pub fn of_full_histories(&self) -> Self {
        Self::new(self.market, self.span.end, self.rows())
    }

    /// One of the tables that came with the market.
    pub fn own_table(&self, place: usize) -> &'a Content {
        &self.market.own_tables[place].content
    }

    pub fn stamp(&self) -> Stamp {
        self.market.calendar.stamps[self.span.end]
    }

    pub fn assets(&self) -> usize {
        self.ids.len()
    }

    /// The number of returns.
    pub fn rows(&self) -> usize {
        self.span.len()
    }

    /// The first price row, and the last: the row of the fit.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    pub fn history(&self) -> usize {
        self.history
    }

    /// The parts of some rows in which an asset has no returns, counted from their start.
    pub fn gaps(&self, asset: usize, rows: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        self.market.returns()[self.ids[asset]].gaps.within(rows)
    }

    /// Ascending.
    pub fn ids(&self) -> &[usize] {
        &self.ids
    }

    pub fn place_of(&self, id: usize) -> Option<usize> {
        self.ids.binary_search(&id).ok()
    }

    pub fn name(&self, asset: usize) -> &'a str {
        &self.market.assets[self.ids[asset]].name
    }

    pub fn sector(&self, asset: usize) -> Option<&'a str> {
        self.market.assets[self.ids[asset]].sector.as_deref()
    }

    pub fn date(&self) -> String {
        self.market.calendar.label(self.span.end)
    }

    pub fn log_returns(&self, asset: usize) -> &'a [f64] {
        &self.market.returns()[self.ids[asset]].logs[self.span()]
    }

    /// Later rows too, which is why only this module's `Ranks` may ask.
    pub(super) fn all_log_returns(&self, asset: usize) -> &'a [f64] {
        &self.market.returns()[self.ids[asset]].logs
    }

    pub fn index_log_returns(&self) -> &'a [f64] {
        &self.market.returns()[self.market.assets.len()].logs[self.span()]
    }

    /// An asset's log returns and the index's, over any market rows up to the window's end.
    pub fn past_log_returns(&self, asset: usize, rows: Range<usize>) -> [&'a [f64]; 2] {
        let past = |id: usize| &self.market.returns()[id].logs[..self.span.end][rows.clone()];
        [past(self.ids[asset]), past(self.market.assets.len())]
    }

    /// The index at both ends of each of those returns.
    pub fn index_levels(&self, rows: Range<usize>) -> &'a [f64] {
        &self.market.index[..=self.span.end][rows.start..=rows.end]
    }

    /// The same of the series that is fitted for an asset, with gaps filled.
    pub fn levels(&self, asset: usize, rows: Range<usize>) -> Cow<'a, [f64]> {
        self.carried_through_gaps(asset, self.market.assets[self.ids[asset]].levels(), rows)
    }

    /// The same of its traded prices, if they are not that series.
    pub fn other_prices(&self, asset: usize, rows: Range<usize>) -> Option<Cow<'a, [f64]>> {
        let Asset { fitted_levels, prices, .. } = &self.market.assets[self.ids[asset]];
        fitted_levels.as_ref().map(|_| self.carried_through_gaps(asset, prices, rows))
    }

    /// What a share that is bought at the start of those rows becomes, as that series counts it.
    pub fn worth_of_a_share(&self, asset: usize, rows: Range<usize>) -> Vec<f64> {
        let price = self.market.assets[self.ids[asset]].last_price(rows.start);
        let levels = self.levels(asset, rows);
        let scale = price / levels[0];
        levels.iter().map(|level| level * scale).collect()
    }

    fn carried_through_gaps(
        &self,
        asset: usize,
        series: &'a [f64],
        rows: Range<usize>,
    ) -> Cow<'a, [f64]> {
        let past = &series[..=self.span.end];
        let own = &past[rows.start..=rows.end];
        let unquoted = &self.market.returns()[self.ids[asset]].unquoted;
        if unquoted.within(rows.start..rows.end + 1).next().is_none() {
            return own.into();
        }
        let mut values = own.to_vec();
        let mut last = last_known(&past[..=rows.start]);
        for value in &mut values {
            if value.is_nan() {
                *value = last;
            }
            last = *value;
        }
        values.into()
    }

    /// An asset's last traded price by the row of the fit.
    pub fn latest_price(&self, asset: usize) -> f64 {
        self.market.assets[self.ids[asset]].last_price(self.span.end)
    }

    /// Whether an asset can be traded on the row of the fit.
    pub fn is_quoted(&self, asset: usize) -> bool {
        self.market.assets[self.ids[asset]].quote(self.span.end).is_some()
    }

    /// The assets that can.
    pub fn quoted(&self) -> Vec<usize> {
        (0..self.assets()).filter(|&asset| self.is_quoted(asset)).collect()
    }
}

fn moves(returns: &[f64]) -> bool {
    returns.iter().any(|&r| r != 0.0)
}

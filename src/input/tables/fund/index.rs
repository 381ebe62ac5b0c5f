//! The index of a fund: the worth of the shares that it holds, on every date.

use super::Fund;
use super::columns::Basis;
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, Severity, note, warning};
use crate::input::Directory;
use crate::input::identity::Match;
use crate::market::calendar::{label, typical_step};
use crate::market::{Asset, Calendar};
use crate::sheet::names::is_like_a_ticker;
use crate::text::percent;

/// With more than this share unpriced, the index is no longer that fund.
const MUCH_UNPRICED: f64 = 0.02;

impl Fund {
    /// The levels start at 100. A stock counts on the rows where it has prices.
    pub fn levels(
        &self,
        calendar: &Calendar,
        assets: &[Asset],
        directory: &Directory,
        findings: &mut Findings,
    ) -> Result<Vec<f64>> {
        if let Some(flaw) = &self.flaw {
            return Err(flaw.clone());
        }
        let row = self.row_in(calendar, findings);
        let shares = self.shares(assets, row, directory, findings)?;
        findings.add_about(built_from(self.basis, &calendar.label(row)), &self.source);

        let mut worths = vec![(0.0, 0.0); calendar.stamps.len() - 1];
        for (asset, &shares) in assets.iter().zip(&shares).filter(|(_, shares)| **shares > 0.0) {
            let levels = asset.filled();
            for (row, (worth, pair)) in worths.iter_mut().zip(levels.windows(2)).enumerate() {
                if (pair[0] + pair[1]).is_finite() {
                    // Dividends that are reinvested go into the whole fund, and not into their own stock.
                    let shares = if asset.fitted_levels.is_some() {
                        shares * asset.last_price(row) / pair[0]
                    } else {
                        shares
                    };
                    *worth = (worth.0 + shares * pair[0], worth.1 + shares * pair[1]);
                }
            }
        }
        let mut levels = vec![100.0];
        for (row, (before, after)) in worths.into_iter().enumerate() {
            let growth: f64 = if before > 0.0 { after / before } else { 1.0 };
            levels.push((levels[row] * growth).clamp(1e-30, 1e30));
        }
        Ok(levels)
    }

    /// The row of the prices that the holdings speak of. Of two readings of a date, the later prices decide.
    fn row_in(&self, calendar: &Calendar, findings: &mut Findings) -> usize {
        let (stamps, last) = (&calendar.stamps, calendar.stamps.len() - 1);
        let nearest = self.days.iter().copied().min_by_key(|day| day.abs_diff(stamps[last]));
        let Some(day) = nearest.filter(|_| calendar.dated) else { return last };
        let row = stamps.partition_point(|&stamp| stamp <= day).saturating_sub(1);
        if f64::from(day.abs_diff(stamps[row])) > typical_step(stamps).max(7.0) {
            findings
                .add_about(of_another_day(&label(day, true), &calendar.label(row)), &self.source);
        }
        row
    }

    /// For each asset, in the units of its prices.
    fn shares(
        &self,
        assets: &[Asset],
        row: usize,
        directory: &Directory,
        findings: &mut Findings,
    ) -> Result<Vec<f64>> {
        if self.basis == Basis::Shares && assets.iter().any(|asset| asset.from_returns) {
            let cause = "it counts shares, but the data holds returns. Add a column of weights or market values.";
            return Err(Error::file(&self.source, cause));
        }
        let mut shares = vec![0.0; assets.len()];
        let (mut priced, mut unpriced) = (0.0, vec![]);
        let identities = self.securities.identities(directory);
        let matches = directory.match_list(&identities);
        for ((identity, found), line) in identities.iter().zip(matches).zip(&self.lines) {
            let name = &identity.ticker;
            let place = found.stock().filter(|_| !line.is_other_asset);
            let quoted = place.and_then(|place| Some((place, price_near(&assets[place], row)?)));
            if line.is_a_stock() && !matches!(found, Match::Stock(_) | Match::Unpriced) {
                findings.add_about(shared_ticker(), &identity.label());
            }
            match quoted {
                Some(_) if line.amount.is_nan() => findings.add_about(no_amount(), name),
                Some((place, price)) => {
                    shares[place] +=
                        if self.basis == Basis::Shares { line.amount } else { line.amount / price };
                    priced += line.amount;
                }
                None if line.is_total => {}
                None if line.amount.is_nan() => {
                    if line.is_a_stock() && is_like_a_ticker(name) && !name.is_empty() {
                        findings.add_about(no_amount(), name);
                    }
                }
                None if line.is_a_stock() => unpriced.push((name, line.amount)),
                None => findings.add_about(other_lines(), shown(name)),
            }
        }
        if priced <= 0.0 {
            let cause = "none of the fund's holdings matches a stock with prices. Use the same tickers in both, or add an index.";
            return Err(Error::file(&self.source, cause));
        }
        let missing: f64 = unpriced.iter().map(|line| line.1).sum();
        let finding = match self.basis {
            Basis::Shares => unpriced_of_unknown_worth(),
            _ => unpriced_share(missing / (missing + priced)),
        };
        for (name, _) in unpriced {
            findings.add_about(finding.clone(), shown(name));
        }
        Ok(shares)
    }
}

/// The last price on or before a row, or else the first.
fn price_near(asset: &Asset, row: usize) -> Option<f64> {
    let earlier = Some(asset.last_price(row)).filter(|price| !price.is_nan());
    earlier.or_else(|| (row..asset.prices.len()).find_map(|row| asset.quote(row)))
}

fn shown(name: &str) -> &str {
    if name.contains(char::is_alphanumeric) { name } else { "(no ticker)" }
}

fn built_from(basis: Basis, date: &str) -> Diagnostic {
    warning("fund_index").sentence(format!(
        "The index is the fund's holdings of {date}, from their {}. Today's holdings carried into \
         the past flatter a backtest: they are the survivors and the winners.",
        basis.describe()
    ))
}

fn of_another_day(stated: &str, used: &str) -> Diagnostic {
    warning("fund_date").sentence(format!(
        "The fund's holdings are of {stated}, but the nearest prices are of {used}, so its weights \
         are those of another day."
    ))
}

fn shared_ticker() -> Diagnostic {
    warning("shared_ticker")
        .listing("These holdings share a ticker with another company, and are not in the index")
        .offering([Remedy::other("give each ticker its exchange, as in SAN.MC, in the prices")])
}

fn no_amount() -> Diagnostic {
    warning("fund_no_amount").listing(
        "The fund's file gives no weight or value for these holdings, so they are not in the index",
    )
}

fn other_lines() -> Diagnostic {
    note("fund_lines_skipped")
        .listing("The fund's cash, derivatives, bonds and short positions are not in the index")
}

fn unpriced_of_unknown_worth() -> Diagnostic {
    warning("fund_unpriced").listing("Holdings with no prices are not in the index, and the file does not say what they are worth")
}

fn unpriced_share(share: f64) -> Diagnostic {
    let severity = if share > MUCH_UNPRICED { Severity::Warning } else { Severity::Note };
    let lead = format!(
        "{} of the fund's stocks, by value, has no prices and is not in the index",
        percent(share)
    );
    note("fund_unpriced").with_severity(severity).listing(lead)
}

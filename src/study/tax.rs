//! Whether the data can be taxed, and how far its gains can be trusted.

use super::Settings;
use crate::account::tax::TaxRules;
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, note, warning};
use crate::market::Market;

pub fn rules(
    market: &Market,
    settings: &mut Settings,
    findings: &mut Findings,
) -> Result<Option<TaxRules>> {
    let Some(tax) = &mut settings.tax else { return Ok(None) };
    if !market.calendar.dated {
        let cause = "the rows have no dates, so terms, wash sales and tax years cannot be told.";
        return Err(Error::setting("tax", cause)
            .or(Remedy::set("tax", serde_json::Value::Null, "no tax"))
            .or(Remedy::other("give dated prices")));
    }
    if market.money.has_adjusted_prices || !(market.money.pays_dividends || market.is_simulated) {
        findings.add(if market.money.has_plain_closes {
            dividends_untaxed()
        } else {
            gains_overstated()
        });
    }
    tax.resolve().map(Some)
}

fn gains_overstated() -> Diagnostic {
    warning("gains_overstated")
        .sentence("Adjusted closes count dividends as gains. If these prices are adjusted, gains are overstated, and no dividend is taxed in its year.")
        .offering([Remedy::other("give plain closes with their dividends, and have those paid")])
}

fn dividends_untaxed() -> Diagnostic {
    note("dividends_untaxed").sentence("No dividends are paid here, so none are taxed.")
}

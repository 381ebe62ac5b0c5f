//! The markets that ship with Fewfolio.

use super::Settings;
use crate::finding::{Error, Findings, Remedy, Result};
use crate::input::{Data, Dividends, Source, Values};
use crate::market::{Market, bound, simulated};
use crate::sheet::File;
use crate::text::quoted;

/// The name of the real example in links.
pub const REAL: &str = "sp500";
/// The generator that new links name. Older ones must stay.
pub const GENERATOR: u32 = 1;

pub fn simulate(generator: u32, size: &str, seed: u64) -> Result<Data> {
    let size = match (generator, size) {
        (GENERATOR, "quick") => simulated::QUICK,
        (GENERATOR, "paper") => simulated::PAPER,
        (GENERATOR, "large") => simulated::LARGE,
        (GENERATOR, _) => {
            return Err(Error::study(format!(
                "There is no example named {}. Choose quick, paper, large or {REAL}.",
                quoted(size)
            )));
        }
        _ => {
            return Err(Error::study(
                "This simulated market comes from a newer Fewfolio. Update, and open it again.",
            ));
        }
    };
    Ok(data_of(simulated::market(&size, seed), &format!("generator {generator}, seed {seed}")))
}

/// A simulated market, as if it had been read. `made_by` stands where a file's format would.
pub fn data_of(market: Market, made_by: &str) -> Data {
    let source = Source {
        name: "Simulated market".into(),
        format: made_by.into(),
        holds: format!("{} series, sectors and membership", market.assets.len() + 1),
        layout: "simulated".into(),
        values: Some(Values::Prices),
        ..Source::default()
    };
    let mut findings = Findings::default();
    findings.add(simulated::label());
    Data {
        suspects: vec![],
        is_index_of_stocks: false,
        index: market.index_name.clone(),
        market,
        sources: vec![source],
        previews: vec![],
        questions: vec![],
        findings: findings.finish(),
        candidates: vec![],
        unmatched_keys: vec![],
        later_row: None,
    }
}

/// A simulated market up to the settings' `end`, with any yield added to its index.
pub fn simulate_for(settings: &Settings, generator: u32, size: &str, seed: u64) -> Result<Data> {
    let (mut data, choices) = (simulate(generator, size, seed)?, settings.choices()?);
    if let Some(end) = &choices.end {
        let (end, calendar) = (end.as_end(true)?, &data.market.calendar);
        if end <= calendar.stamps[0] {
            return Err(bound::too_early(&calendar.label(0)));
        }
        data.market = data.market.until(end);
    }
    if choices.dividends == Dividends::Paid {
        let cause = "a simulated market has no dividends to pay.";
        return Err(Error::setting("dividends", cause).or(Remedy::set(
            "dividends",
            "as_given",
            "the prices as given",
        )));
    }
    choices.add_yield(&mut data.market)?;
    Ok(data)
}

/// The page fetches these on demand instead.
pub fn real_files() -> Vec<File> {
    vec![
        File::new(
            "sp500_dataset.csv.gz",
            &include_bytes!("../../www/examples/sp500_dataset.csv.gz")[..],
        ),
        File::new(
            "sp500_index.csv.gz",
            &include_bytes!("../../www/examples/sp500_index.csv.gz")[..],
        ),
        File::new("sp500_sectors.csv", &include_bytes!("../../www/examples/sp500_sectors.csv")[..]),
    ]
}

//! The one migration of stored settings, in links, study files and the account.
//!
//! Formats 1 and 2 had other defaults. Writing those out keeps the meaning of a study that relied on them.

use super::Correction;
use crate::setting::{Keys, is_given};
use crate::study::drop_retired;
use serde_json::{Value, json};

/// The methods that `practical` ran when none were named.
const PRACTICAL_METHODS: [&str; 6] =
    ["baseline", "ridge", "sector", "cluster", "compact", "largest"];

/// Brings the JSON of a shared study from format 1 or 2 to the present one.
/// Gives the faults that its release could have had with these settings.
pub fn migrate_study(study: &mut Value) -> Vec<Correction> {
    let (has_sectors, has_files) = (has_sectors(study), study["data"].get("files").is_some());
    let Some(Value::Object(settings)) = study.get_mut("settings") else { return vec![] };
    let corrections = corrections(settings);
    migrate_settings(settings, has_sectors);
    // Those releases asked nothing, and the fingerprint is of their guesses.
    if has_files {
        settings.insert("accept".into(), "all".into());
    }
    corrections
}

/// Unless it is known whether the data has sectors, default methods stay unnamed, and so gain the index fund.
pub fn migrate_settings(settings: &mut Keys, has_sectors: Option<bool>) {
    drop_retired(settings);
    let mut defaults = json!({"preset": "paper", "dividends": "as_given", "whole_shares": false});
    let is_practical = settings.get("preset").is_some_and(|preset| preset == "practical");
    if let Some(has_sectors) = has_sectors.filter(|_| is_practical) {
        let kinds = PRACTICAL_METHODS.iter().filter(|&&kind| has_sectors || kind != "sector");
        defaults["methods"] = kinds.map(|kind| json!({"kind": kind})).collect();
    }
    for (key, value) in defaults.as_object().into_iter().flatten() {
        if !is_given(settings, key) {
            settings.insert(key.clone(), value.clone());
        }
    }
}

/// Every example has them. For files, the headline shows whether Sector ran.
fn has_sectors(study: &Value) -> Option<bool> {
    if study["data"].get("files").is_none() {
        return Some(true);
    }
    Some(study["headline"]["methods"].as_array()?.iter().any(|claimed| claimed[0] == "Sector"))
}

fn corrections(settings: &Keys) -> Vec<Correction> {
    let flag = |key: &str| settings.get(key).and_then(Value::as_bool);
    let followed_calendar =
        flag("calendar_years").unwrap_or(!is_given(settings, "periods_per_year"));
    let possible = [
        (Correction::UnsettledTrades, flag("settle") != Some(true)),
        (Correction::YearsOfRows, !followed_calendar),
        (Correction::TaxBooks, is_given(settings, "tax")),
    ];
    possible.into_iter().filter_map(|(correction, applies)| applies.then_some(correction)).collect()
}

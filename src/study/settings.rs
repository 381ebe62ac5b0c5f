//! Settings as they are written. `Study` checks them against the data and fills in the defaults.

use super::preset::Preset;
use crate::account::Unquoted;
use crate::backtest::Schedule;
use crate::finding::{Error, Result};
use crate::input::{Choices, Dividends, Options, Terms};
use crate::market::{Bound, IndexReturns};
use crate::method::MethodSettings;
use crate::qp::Algorithm;
use serde::{Deserialize, Deserializer, Serialize};

/// How to read the files and what to backtest. The default leaves everything to the data.
///
/// The keys are those of the JSON form, which `docs/settings.md` lists.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "an object of settings")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Settings {
    pub(crate) preset: Option<Preset>,
    pub(crate) index: Option<String>,
    pub(crate) start: Option<Bound>,
    pub(crate) end: Option<Bound>,
    pub(crate) dividends: Option<Dividends>,
    pub(crate) index_returns: Option<IndexReturns>,
    pub(crate) index_yield: Option<f64>,
    pub(crate) currency: Option<String>,
    pub(crate) window: Option<u32>,
    pub(crate) min_history: Option<u32>,
    pub(crate) rebalance: Option<Schedule>,
    pub(crate) periods_per_year: Option<f64>,
    pub(crate) calendar_years: Option<bool>,
    pub(crate) lag: Option<u32>,
    pub(crate) capital: Option<f64>,
    pub(crate) deposit: Option<f64>,
    pub(crate) fee_per_trade: Option<f64>,
    pub(crate) fee_bps: Option<f64>,
    pub(crate) whole_shares: Option<bool>,
    pub(crate) lot_size: Option<u32>,
    pub(crate) unquoted: Option<Unquoted>,
    pub(crate) settle: Option<bool>,
    pub(crate) tax: Option<crate::account::tax::TaxSettings>,
    pub(crate) sweep: Option<super::sweep::Sweep>,
    pub(crate) seed: Option<u64>,
    pub(crate) solver: Option<Algorithm>,
    #[cfg_attr(test, ts(optional, type = "MethodSettings[]"))]
    pub(crate) methods: Option<Vec<MethodSettings>>,
    #[serde(skip_serializing_if = "is_default")]
    #[cfg_attr(test, ts(optional, as = "Option<Options>"))]
    pub(crate) input: Options,
}

fn is_default(options: &Options) -> bool {
    *options == Options::default()
}

impl Settings {
    /// Parses settings. An unknown key is an error; values are checked when they are used.
    pub fn from_json(json: &str) -> Result<Self> {
        Self::parse(json)
    }

    /// Parses JSON, naming the key at fault.
    pub(crate) fn parse(json: &str) -> Result<Self> {
        let settings = Self::parse_unchecked(json)?;
        settings.check_spelling()?;
        Ok(settings)
    }

    /// Reads settings that are part of something else. Going through text compiles one reader, not two.
    pub(crate) fn nested<'de, D: Deserializer<'de>>(
        reader: D,
    ) -> std::result::Result<Self, D::Error> {
        let json = serde_json::Value::deserialize(reader)?.to_string();
        Self::parse_unchecked(&json).map_err(serde::de::Error::custom)
    }

    fn parse_unchecked(json: &str) -> Result<Self> {
        let mut reader = serde_json::Deserializer::from_str(json.trim_start_matches('\u{feff}'));
        let settings: Self = serde_path_to_error::deserialize(&mut reader).map_err(|error| {
            let path = error.path().to_string();
            let key = if path.len() < 2 { "settings" } else { &path };
            Error::setting(key, format!("{}.", error.inner()))
        })?;
        reader.end().map_err(|error| Error::setting("settings", format!("{error}.")))?;
        Ok(settings)
    }

    /// Those that decide what market the files make.
    pub(crate) fn choices(&self) -> Choices<'_> {
        let terms = Terms {
            dividends: self.dividends.unwrap_or_default(),
            index_returns: self.index_returns,
            index_yield: self.index_yield.unwrap_or(0.0),
            periods_per_year: self.periods_per_year,
            currency: self.currency.as_deref(),
        };
        Choices { index: self.index.as_deref(), end: self.end.as_ref(), terms, named: &[] }
    }

    pub(crate) fn check_spelling(&self) -> Result<()> {
        for (place, method) in self.methods.iter().flatten().enumerate() {
            method.check_spelling().map_err(|fault| fault.in_method(place))?;
        }
        Ok(())
    }
}

//! Settings as they are written. `Plan` checks them against the data and fills in the defaults.

use crate::backtest::{Every, Schedule, Score};
use crate::cluster::Correlation;
use crate::error::Error;
use crate::fault::Fault;
use crate::input::Options;
use crate::method::compact::Loss;
use crate::qp::Algorithm;

use serde::{Deserialize, Serialize};

/// Declares a struct whose keys are all optional, and absent from JSON when they are not set.
macro_rules! optional {
    ($(#[$meta:meta])* $name:ident { $($(#[$own:meta])* $key:ident: $kind:ty,)* } $($rest:tt)*) => {
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields, expecting = "an object of settings")]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$own])* #[serde(skip_serializing_if = "Option::is_none")] pub(crate) $key: Option<$kind>,)*
            $($rest)*
        }
    };
}

optional! {
    /// How to read the files and what to backtest. The default leaves everything to the data.
    ///
    /// The keys are those of the JSON form, which `docs/settings.md` lists.
    Settings {
        index: String,
        window: u32,
        rebalance: Schedule,
        periods_per_year: f64,
        lag: u32,
        capital: f64,
        fee_per_trade: f64,
        fee_bps: f64,
        whole_shares: bool,
        seed: u64,
        solver: Algorithm,
        methods: Vec<MethodSettings>,
    }
    #[serde(skip_serializing_if = "is_default")]
    pub(crate) input: Options,
}

optional! {
    MethodSettings {
        kind: Kind,
        name: String,
        lambda1: f64,
        lambda2: f64,
        tune: TuneSettings,
        correlation: Correlation,
        sigma: f64,
        #[serde(alias = "k")]
        clusters: u32,
        max_holdings: u32,
        min_weight: f64,
        max_weight: f64,
        exclude: Vec<String>,
        always_hold: Vec<String>,
        groups: GroupKind,
        group_band: f64,
        max_turnover: f64,
        diversity: f64,
        no_trade_band: f64,
        loss: Loss,
        shrinkage: f64,
        swap_gain: f64,
        half_life: f64,
    }
}

optional! {
    TuneSettings {
        lambda1: Axis,
        lambda2: Axis,
        every: Every,
        score: Score,
    }
}

/// From, to, and the number of steps.
pub type Axis = (f64, f64, u32);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Baseline,
    Ridge,
    Sector,
    Cluster,
    Compact,
}

impl Kind {
    /// The key in settings and reports, and the name in tables.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Baseline => ("baseline", "Baseline"),
            Self::Ridge => ("ridge", "Ridge"),
            Self::Sector => ("sector", "Sector"),
            Self::Cluster => ("cluster", "Cluster"),
            Self::Compact => ("compact", "Compact"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum GroupKind {
    Sector,
    Cluster,
}

fn is_default(options: &Options) -> bool {
    *options == Options::default()
}

impl Settings {
    /// Parses settings. An unknown key is an error; values are checked when they are used.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        Ok(parse(json)?)
    }
}

/// Parses JSON, naming the key at fault.
pub fn parse(json: &str) -> Result<Settings, Fault> {
    let json = json.trim_start_matches('\u{feff}');
    let mut reader = serde_json::Deserializer::from_str(json);
    let parsed = serde_path_to_error::deserialize(&mut reader).map_err(|error| {
        let path = error.path().to_string();
        Fault::setting(
            if path.len() < 2 { "settings" } else { &path },
            format!("{}.", error.inner()),
        )
    })?;
    reader.end().map_err(|error| Fault::setting("settings", format!("{error}.")))?;
    Ok(parsed)
}

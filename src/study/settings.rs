//! Settings as they are written: what a person chose, or in a report all that was used.

use super::sweep::Sweep;
use crate::account::tax::TaxRules;
use crate::backtest::Rules;
use crate::finding::{Error, Result};
use crate::input::Choices;
use crate::method::{Kind, named_file};
use crate::setting::{Keys, Preset, check_spelling, given, nested, refuse_repeated_keys, settings};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// How to read the files and what to backtest. The default is what the page gives a new study.
///
/// The keys are those of the JSON form, which `docs/settings.md` lists.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Value")]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "Choices & Rules & Plan"))]
pub struct Settings(Keys);

settings! {
    /// The settings of a study that neither the reading nor the backtest owns.
    pub struct Plan(chosen) {
        pub preset: Preset = Preset::default();
        /// Without them, the preset's.
        pub methods: Option<MethodList> = None;
        pub sweep: Option<Sweep> = None, checked by sweep.as_ref().map_or(Ok(()), Sweep::check);
    }
}

/// Each entry's `kind` says whose settings its other keys are.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "MethodSettings[]"))]
pub struct MethodList(pub Vec<Keys>);

impl Settings {
    /// Parses settings. An unknown key is an error; values are checked when they are used.
    pub fn from_json(json: &str) -> Result<Self> {
        let json = json.trim_start_matches('\u{feff}');
        let value = refuse_repeated_keys(json).and_then(|()| serde_json::from_str::<Value>(json));
        value.map_err(|error| Error::setting("settings", format!("{error}.")))?.try_into()
    }

    /// For keys that the engine wrote itself.
    pub(super) fn of(keys: Keys) -> Self {
        Self(keys)
    }

    pub(crate) fn keys(&self) -> &Keys {
        &self.0
    }

    /// The same with one key set, or with a null removed.
    pub(super) fn with(&self, key: &str, value: impl Into<Value>) -> Self {
        let mut keys = self.0.clone();
        match value.into() {
            Value::Null => keys.remove(key),
            value => keys.insert(key.into(), value),
        };
        Self(keys)
    }

    /// Those that decide what market the files make.
    pub(crate) fn choices(&self) -> Result<Choices> {
        let named = self.methods().iter().flatten().filter_map(named_file).collect();
        Choices::of(&self.0, Preset::of(&self.0), named)
    }

    /// The value of a key, if it has one. Its type was checked when the settings were parsed.
    pub(crate) fn get<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        given(&self.0, key).ok()?
    }

    pub(crate) fn methods(&self) -> Option<Vec<Keys>> {
        self.get("methods")
    }

    pub(crate) fn sweep(&self) -> Option<Sweep> {
        self.get("sweep")
    }

    pub(crate) fn tax(&self) -> Option<TaxRules> {
        nested(&self.0, "tax", TaxRules::of).ok()?
    }
}

impl TryFrom<Value> for Settings {
    type Error = Error;

    fn try_from(value: Value) -> Result<Self> {
        let Value::Object(mut keys) = value else {
            return Err(Error::setting("settings", "write them as an object, in curly brackets."));
        };
        drop_retired(&mut keys);
        check_spelling(&keys, &[Plan::KEYS, Choices::KEYS, Rules::KEYS])?;
        let settings = Self(keys);
        for (place, method) in settings.methods().iter().flatten().enumerate() {
            let spelling = Kind::of(method).and_then(|kind| kind.check_spelling(method));
            spelling.map_err(|error| error.in_method(place))?;
        }
        Ok(settings)
    }
}

/// What these keys turned on is now always so. The files of settings that people have saved still hold them.
pub fn drop_retired(keys: &mut Keys) {
    for retired in ["settle", "calendar_years"] {
        keys.remove(retired);
        keys.retain(|key, value| key != "sweep" || value["key"] != retired);
    }
}

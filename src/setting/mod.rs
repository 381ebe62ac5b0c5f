//! Settings have two forms. What a person chose is JSON: it is what is edited, stored and shared. What is
//! used is a struct of the module that owns the settings, which `settings!` declares with their defaults.

mod declare;
mod distinct;
mod preset;

pub(crate) use declare::settings;
pub use distinct::refuse_repeated_keys;
pub use preset::Preset;

use crate::finding::{Error, Result};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

/// Settings as they are written.
pub type Keys = Map<String, Value>;

/// The name of a setting, and the check of its value's type. Neither needs any data.
pub struct Key {
    pub name: &'static str,
    pub check_spelling: fn(&Keys, &str) -> Result<()>,
}

impl Key {
    pub const fn of<T: DeserializeOwned>(name: &'static str) -> Self {
        Self { name, check_spelling: |chosen, key| given::<T>(chosen, key).map(drop) }
    }
}

/// A null leaves a setting to its default.
pub fn is_given(chosen: &Keys, key: &str) -> bool {
    chosen.get(key).is_some_and(|value| !value.is_null())
}

/// The value that was chosen for a setting, if one was.
pub fn given<T: DeserializeOwned>(chosen: &Keys, key: &str) -> Result<Option<T>> {
    if !is_given(chosen, key) {
        return Ok(None);
    }
    serde_path_to_error::deserialize(&chosen[key]).map(Some).map_err(|error| {
        let path = match error.path().to_string().trim_matches('.') {
            "" => key.into(),
            inner if inner.starts_with('[') => format!("{key}{inner}"),
            inner => format!("{key}.{inner}"),
        };
        Error::setting(path, format!("{}.", error.inner()))
    })
}

/// The default of a limit that a null lifts.
pub fn unless_null<T>(chosen: &Keys, key: &str, usual: T) -> Option<T> {
    (!chosen.contains_key(key)).then_some(usual)
}

/// Reads a setting that is an object of settings itself, if it is given.
pub fn nested<T>(
    chosen: &Keys,
    key: &str,
    read: impl FnOnce(&Keys) -> Result<T>,
) -> Result<Option<T>> {
    let inner: Option<Keys> = given(chosen, key)?;
    inner.as_ref().map(read).transpose().map_err(|error| error.inside(key))
}

/// Refuses a key that none of the lists has, and a value of the wrong type.
pub fn check_spelling(chosen: &Keys, lists: &[&[Key]]) -> Result<()> {
    let known = || lists.iter().copied().flatten();
    for name in chosen.keys() {
        let Some(key) = known().find(|key| key.name == name) else {
            let names: Vec<String> = known().map(|key| format!("`{}`", key.name)).collect();
            let cause = format!("unknown field `{name}`, expected one of {}.", names.join(", "));
            return Err(Error::setting(name, cause));
        };
        (key.check_spelling)(chosen, name)?;
    }
    Ok(())
}

/// The settings of a struct, as they would be written.
pub fn written(settings: &impl Serialize) -> Keys {
    as_object(serde_json::to_value(settings).unwrap_or_default())
}

/// Anything else counts as an empty object.
pub fn as_object(value: Value) -> Keys {
    if let Value::Object(keys) = value { keys } else { Keys::new() }
}

/// A setting that can have a range.
pub trait Figure {
    fn figure(&self) -> Option<f64>;
}

impl Figure for f64 {
    fn figure(&self) -> Option<f64> {
        Some(*self)
    }
}

impl Figure for usize {
    fn figure(&self) -> Option<f64> {
        Some(*self as f64)
    }
}

impl<T: Figure> Figure for Option<T> {
    fn figure(&self) -> Option<f64> {
        self.as_ref()?.figure()
    }
}

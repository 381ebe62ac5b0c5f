//! One entry of `methods`. Its `kind` says whose settings the other keys are.

use super::kind::{Keys, Kind};
use super::{KINDS, Own};
use crate::finding::{Error, Result};
use crate::input::Named;
use serde::de::{self, DeserializeOwned, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum MethodSettings {
    Sound {
        #[serde(flatten)]
        own: Own,
        #[serde(skip_serializing_if = "Option::is_none")]
        name: Option<String>,
    },
    /// Serde's errors cannot carry a key, so the fault is kept for whoever uses the entry.
    Faulty {
        #[serde(flatten)]
        written: Keys,
        #[serde(skip)]
        fault: Error,
        /// No kind of method could take it. Any other fault does not stop an inspection.
        #[serde(skip)]
        misspelt: bool,
    },
}

impl MethodSettings {
    pub fn of(written: Keys) -> Self {
        // A null is a key left at its default, whichever method it belongs to, unless it means more.
        let mut keys = written.clone();
        let own_kind =
            KINDS.iter().find(|kind| written.get("kind") == Some(&kind.about.kind.into()));
        let is_meant = |key: &str| own_kind.is_some_and(|kind| kind.gives_null_a_meaning(key));
        keys.retain(|key, value| !(value.is_null() && is_known(key)) || is_meant(key));
        let faulty = |fault, misspelt| Self::Faulty { written, fault, misspelt };

        let name = match keys.remove("name") {
            None => None,
            Some(Value::String(name)) => Some(name),
            Some(_) => return faulty(Error::setting("name", "write the name in quotes."), true),
        };
        let named = keys.remove("kind");
        let Some(kind) = KINDS.iter().find(|kind| named == Some(kind.about.kind.into())) else {
            return faulty(unnamed(), named.is_some());
        };
        let fault = match (kind.parse)(&keys) {
            Ok(own) => return Self::Sound { own, name },
            Err(fault) => fault,
        };
        match keys.keys().find(|key| !kind.has(key)) {
            Some(key) if is_known(key) => {
                let cause = format!("{} has no such setting. Remove it.", kind.about.name);
                faulty(Error::setting(key, cause), false)
            }
            _ => faulty(fault, true),
        }
    }

    /// As it would be written.
    pub fn keys(&self) -> Keys {
        match serde_json::to_value(self) {
            Ok(Value::Object(keys)) => keys,
            _ => Keys::new(),
        }
    }

    /// Refuses an unknown key or kind, and a value of the wrong type.
    pub fn check_spelling(&self) -> Result<()> {
        match self {
            Self::Faulty { fault, misspelt: true, .. } => Err(fault.clone()),
            _ => Ok(()),
        }
    }
}

impl Kind {
    pub fn has(&self, key: &str) -> bool {
        self.with_null(key).is_some()
    }

    fn gives_null_a_meaning(&self, key: &str) -> bool {
        self.with_null(key).is_some_and(|own| Some(own) != (self.parse)(&Keys::new()).ok())
    }

    fn with_null(&self, key: &str) -> Option<Own> {
        let mut alone = Keys::new();
        alone.insert(key.into(), Value::Null);
        (self.parse)(&alone).ok()
    }
}

/// The file that a method's settings name, which is read for that method alone.
pub fn named_file(method: &Keys) -> Option<Named> {
    let file = method.get("file").or_else(|| method.get("matrix")?.get("file"))?.as_str()?;
    Some(Named {
        file: file.into(),
        is_weights: method.get("kind").is_some_and(|kind| kind == "given"),
    })
}

fn is_known(key: &str) -> bool {
    ["kind", "name"].contains(&key) || KINDS.iter().any(|kind| kind.has(key))
}

fn unnamed() -> Error {
    let kinds: Vec<&str> = KINDS.iter().map(|kind| kind.about.kind).collect();
    Error::setting("kind", format!("name the method, as one of {}.", kinds.join(", ")))
}

/// One kind's settings, or the key at fault.
pub fn parse<T: DeserializeOwned>(keys: &Keys) -> Result<T> {
    serde_path_to_error::deserialize(keys)
        .map_err(|error| Error::setting(error.path().to_string(), format!("{}.", error.inner())))
}

impl<'de> Deserialize<'de> for MethodSettings {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> std::result::Result<Self, D::Error> {
        reader.deserialize_map(DistinctKeys).map(Self::of)
    }
}

/// Reads an object. Unlike a plain map, it refuses a key that is given twice.
struct DistinctKeys;

impl<'de> Visitor<'de> for DistinctKeys {
    type Value = Keys;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object of settings")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> std::result::Result<Keys, A::Error> {
        let mut keys = Keys::new();
        while let Some((key, value)) = entries.next_entry::<String, Value>()? {
            if keys.contains_key(&key) {
                return Err(de::Error::custom(format!("duplicate field `{key}`")));
            }
            keys.insert(key, value);
        }
        Ok(keys)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_in_the_table_reads_back_as_itself() {
        for kind in KINDS {
            let json = format!(r#"{{"kind":"{}","name":"Mine"}}"#, kind.about.kind);
            let settings: MethodSettings = serde_json::from_str(&json).unwrap();
            assert!(matches!(settings, MethodSettings::Sound { .. }), "{settings:?}");
            assert_eq!(serde_json::to_string(&settings).unwrap(), json);
        }
    }
}

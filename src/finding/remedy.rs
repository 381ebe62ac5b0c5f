//! What would settle a finding or an error. Here remedies are worded with the settings' keys;
//! `www/views/remedies.js` makes labels and buttons of the same data.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

/// With more files than this, an answer about one file is taken to hold for them all.
pub const FEW_FILES: usize = 3;

/// One thing that the user could do.
///
/// A `key` is that of the method concerned if it has one of that name, or else the study's. Dots
/// lead into objects, as in `input.field`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "action", rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant describes its fields")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Remedy {
    /// `to` is the least value that is enough, where that is known.
    Raise { key: String, to: Option<usize> },
    /// Give it a smaller value.
    Lower { key: String },
    /// Take stocks off a list.
    Shorten { key: String },
    /// Replace what the cause has just assumed.
    Override { key: String },
    /// `meaning` says what the value stands for.
    Set {
        key: String,
        #[cfg_attr(test, ts(type = "unknown"))]
        value: Value,
        meaning: String,
    },
    /// A choice about a result. `deed` says what the value does. A list is added to the key's.
    Apply {
        key: String,
        #[cfg_attr(test, ts(type = "unknown"))]
        value: Value,
        deed: String,
    },
    /// `what` says what is being chosen.
    Choose { key: String, options: Vec<String>, what: String },
    /// Give each of these headings one of the `roles`, in the setting `columns` of these files.
    NameColumns { files: Vec<String>, headings: Vec<String>, roles: Vec<String> },
    /// Something that no setting can do.
    Other { advice: String },
}

impl Remedy {
    pub(crate) fn raise(key: &str) -> Self {
        Self::Raise { key: key.into(), to: None }
    }

    pub(crate) fn raise_to(key: &str, least: usize) -> Self {
        Self::Raise { key: key.into(), to: Some(least) }
    }

    pub(crate) fn lower(key: &str) -> Self {
        Self::Lower { key: key.into() }
    }

    pub(crate) fn shorten(key: &str) -> Self {
        Self::Shorten { key: key.into() }
    }

    pub(crate) fn set(key: &str, value: impl Into<Value>, meaning: &str) -> Self {
        Self::Set { key: key.into(), value: value.into(), meaning: meaning.into() }
    }

    pub(crate) fn apply(key: &str, value: impl Into<Value>, deed: &str) -> Self {
        Self::Apply { key: key.into(), value: value.into(), deed: deed.into() }
    }

    pub(crate) fn choose(key: &str, what: &str, options: &[impl AsRef<str>]) -> Self {
        let options = options.iter().map(|option| option.as_ref().into()).collect();
        Self::Choose { key: key.into(), options, what: what.into() }
    }

    /// Gives an option of reading to these files.
    pub(crate) fn answer(files: &[String], option: &str, value: Value, meaning: &str) -> Self {
        let (key, value) = for_files(files, option, value);
        Self::set(&key, value, meaning)
    }

    pub(crate) fn other(advice: &str) -> Self {
        Self::Other { advice: advice.into() }
    }

    fn with_keys(&self) -> String {
        match self {
            Self::Raise { key, to: None } => format!("raise {key}"),
            Self::Raise { key, to: Some(least) } => format!("raise {key} to {least}"),
            Self::Lower { key } => format!("lower {key}"),
            Self::Shorten { key } => format!("take stocks off {key}"),
            Self::Override { key } => format!("set {key} if it is not"),
            Self::Set { key, value, meaning } => {
                format!("use {} for {meaning}", as_json(key, &value.to_string()))
            }
            Self::Apply { key, value, deed } => {
                format!("{deed} with {}", as_json(key, &value.to_string()))
            }
            Self::Choose { key, what, .. } => {
                format!("choose {what} with the setting {}", as_json(key, "\"NAME\""))
            }
            Self::NameColumns { files, headings, roles } => {
                let columns: Map<_, _> =
                    headings.iter().map(|heading| (heading.clone(), "ROLE".into())).collect();
                let (key, value) = for_files(files, "columns", columns.into());
                let setting = as_json(&key, &value.to_string());
                format!("name the columns with {setting} (the roles are {})", roles.join(", "))
            }
            Self::Other { advice } => advice.clone(),
        }
    }
}

/// The key and the value that give these files an option.
fn for_files(files: &[String], option: &str, value: Value) -> (String, Value) {
    if files.len() > FEW_FILES {
        return (format!("input.{option}"), value);
    }
    let each = files.iter().map(|file| (file.clone(), json!({option: value})));
    ("input.files".into(), each.collect::<Map<_, _>>().into())
}

/// The settings that give a key this value.
fn as_json(key: &str, value: &str) -> String {
    let mut json = value.to_string();
    for part in key.rsplit('.') {
        json = format!("{{\"{part}\": {json}}}");
    }
    json
}

/// A cause, followed by one sentence that offers its remedies.
pub fn advised(cause: &str, remedies: &[Remedy]) -> String {
    let mut message = cause.to_string();
    for (place, remedy) in remedies.iter().enumerate() {
        let mut advice = remedy.with_keys();
        let is_last = place + 1 == remedies.len();
        if place == 0 {
            message += " ";
            if let Some(initial) = advice.get_mut(..1) {
                initial.make_ascii_uppercase();
            }
        } else {
            message += if is_last { ", or " } else { ", " };
        }
        message += &advice;
        if is_last {
            message += ".";
        }
    }
    message
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn remedies_become_one_sentence_of_keys() {
        assert_eq!(advised("No.", &[]), "No.");
        assert_eq!(advised("No.", &[Remedy::lower("lag")]), "No. Lower lag.");
        let three = [
            Remedy::raise_to("max_holdings", 13),
            Remedy::set("input.date_order", "dmy", "day first"),
            Remedy::other("give prices"),
        ];
        assert_eq!(
            advised("No.", &three),
            r#"No. Raise max_holdings to 13, use {"input": {"date_order": "dmy"}} for day first, or give prices."#
        );
    }
}

//! The changes that the page makes to what a person has chosen, and what each one implies for other keys.
//!
//! Settings that are being edited may be wrong in any way. The error comes when they are run.

mod methods;
mod own_files;
#[cfg(test)]
mod tests;

use crate::finding::FEW_FILES;
use crate::input::{Choices, OwnKind};
use crate::method::{Every, INDEX_FUND, Kind, Score, named_file};
use crate::setting::{Keys, Preset, as_object, is_given};
use serde::Deserialize;
use serde_json::{Value, json};

/// The keys that say what the files are, and so hold for any study of them.
const OF_THE_DATA: [&str; 7] =
    ["index", "input", "accept", "dividends", "index_returns", "index_yield", "currency"];

/// `method` is a place in the settings' methods.
#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub enum Edit {
    /// Gives a key a value, or with none returns it to its default. Dots lead into objects. The key
    /// is that of `method`, or else of the first method of `kind`, or else of the study.
    Set {
        key: String,
        #[serde(default)]
        #[cfg_attr(test, ts(optional, type = "unknown"))]
        value: Option<Value>,
        method: Option<usize>,
        kind: Option<String>,
    },
    /// The same for a remedy, about the method or the file that its error or finding concerns.
    Remedy {
        key: String,
        #[cfg_attr(test, ts(type = "unknown"))]
        value: Value,
        method: Option<usize>,
        file: Option<String>,
    },
    /// The number of stocks, for Compact and its rival.
    Holdings {
        limit: Option<f64>,
    },
    /// Adds a kind of method, or removes every method of that kind.
    Include {
        kind: String,
        wanted: bool,
    },
    Duplicate {
        method: usize,
    },
    Remove {
        method: usize,
    },
    /// Tunes every method that has penalties.
    Tune {
        every: Every,
        score: Score,
    },
    /// For data that has just been read. Methods that need sectors come and go with them.
    FollowSectors {
        had_sectors: bool,
    },
    /// The paper's rules, methods and grid, on the same data and period.
    PaperProtocol,
    /// The settings of a new study, on the same data.
    Reset,
    /// The settings of a new study on other data. Only a person's own costs carry over.
    OtherData,
    /// Makes a new study the paper's showcase, for a simulated market. That is nobody's account, so it has parts
    /// of shares and no index fund, and the paper's methods are tuned.
    Showcase,
    /// Runs the paper's methods as the paper does, tuned.
    TunePapers,
    /// Adds a method that names a file.
    UseFile {
        file: String,
        kind: OwnKind,
    },
    /// Says that a file lists the index's members.
    AsMembers {
        file: String,
    },
    /// Drops the methods that name these files.
    WithoutFiles {
        names: Vec<String>,
    },
    /// Keeps only what decides how the files are read.
    OnlyReading,
    /// Drops what was settled for prices that have been replaced. `gone` names their files.
    NewPrices {
        gone: Vec<String>,
        are_all_new: bool,
    },
}

/// What edits need to know of the data.
#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Situation {
    has_sectors: bool,
    /// How many files there are.
    files: usize,
}

/// Settings that are being edited.
pub struct Draft {
    keys: Keys,
    situation: Situation,
}

impl Draft {
    pub fn new(settings: Value, situation: Situation) -> Self {
        Self { keys: as_object(settings), situation }
    }

    pub fn finish(self) -> Keys {
        self.keys
    }

    pub fn apply(&mut self, edit: Edit) {
        let before = match edit {
            Edit::FollowSectors { had_sectors } => self.methods_with(had_sectors),
            _ => self.methods(),
        };
        let files_stay =
            !matches!(edit, Edit::OtherData | Edit::WithoutFiles { .. } | Edit::OnlyReading);
        self.make(edit);
        self.follow_swept_method(&before);
        if files_stay {
            self.ignore_files_of_removed(&before);
        }
    }

    fn make(&mut self, edit: Edit) {
        match edit {
            Edit::Showcase => {
                self.situation.has_sectors = true;
                self.set(None, "whole_shares", false.into());
                self.include(INDEX_FUND, false);
                self.tune_papers_methods();
            }
            Edit::TunePapers => self.tune_papers_methods(),
            Edit::UseFile { file, kind } => self.use_file(&file, kind),
            Edit::AsMembers { file } => {
                put(&mut self.keys, &["input", "files", &file, "layout"], "membership".into())
            }
            Edit::WithoutFiles { names } => self.drop_methods_of(&names),
            Edit::OnlyReading => self.keys = reading_of(std::mem::take(&mut self.keys).into()),
            Edit::Set { key, value, method, kind } => {
                let method = method.or_else(|| kind.map(|kind| self.first_or_added(&kind)));
                self.set(method, &key, value.unwrap_or_default());
            }
            Edit::Remedy { key, value, method, file } => self.remedy(&key, value, method, file),
            Edit::Holdings { limit } => self.limit_holdings(limit),
            Edit::Include { kind, wanted } => self.include(&kind, wanted),
            Edit::Duplicate { method } => self.duplicate(method),
            Edit::Remove { method } => self.remove(method),
            Edit::Tune { every, score } => self.tune(every, score),
            Edit::FollowSectors { had_sectors } => self.follow_sectors(had_sectors),
            Edit::OtherData => self.keep_only(&["capital", "fee_per_trade", "fee_bps"]),
            Edit::NewPrices { gone, are_all_new } => self.forget_prices(&gone, are_all_new),
            Edit::PaperProtocol => {
                self.keep_only(&[&OF_THE_DATA[..], &["start", "end"]].concat());
                let rules = json!({"preset": "paper", "window": 750, "rebalance": "monthly"});
                self.keys.extend(as_object(rules));
                self.use_papers_methods();
            }
            Edit::Reset => self.keep_only(&OF_THE_DATA),
        }
    }

    fn set(&mut self, method: Option<usize>, key: &str, value: Value) {
        let path: Vec<&str> = key.split('.').collect();
        if let Some(place) = method {
            return self.edit_method(place, |keys| {
                // A penalty that is given is no longer tuned.
                if methods::penalties_of(keys).contains(&key) {
                    keys.remove("tune");
                }
                put(keys, &path, value);
            });
        }
        if path[0] == "tax" && path.len() == 2 {
            return self.set_tax(path[1], value);
        }
        put(&mut self.keys, &path, value);
        if key == "index" {
            // They were said of another index.
            self.keys.retain(|key, _| key != "index_returns" && key != "index_yield");
        } else if key == "preset" {
            let clear =
                |keys: &mut Keys| keys.retain(|key, _| !Preset::DECIDES.contains(&key.as_str()));
            clear(&mut self.keys);
            self.edit_methods(|methods| methods.iter_mut().for_each(clear));
        }
    }

    /// Without `rules` there is no tax. `gains_elsewhere` stands for a `loss_limit` of null, which an edit
    /// cannot otherwise write.
    fn set_tax(&mut self, key: &str, value: Value) {
        let before = self.keys.remove("tax");
        if key == "rules" && value.is_null() {
            return;
        } else if before.is_none() {
            self.first_or_added(INDEX_FUND);
        }
        let mut tax = as_object(before.unwrap_or_default());
        match key {
            "gains_elsewhere" if value == true => {
                drop(tax.insert("loss_limit".into(), Value::Null))
            }
            "gains_elsewhere" => drop(tax.remove("loss_limit")),
            _ => put(&mut tax, &[key], value),
        }
        self.keys.insert("tax".into(), tax.into());
    }

    /// A key is the method's if its kind has it. A list is added to, and not replaced.
    fn remedy(&mut self, key: &str, value: Value, method: Option<usize>, file: Option<String>) {
        if let ("methods", Value::Array(added)) = (key, &value) {
            return self
                .edit_methods(|methods| methods.extend(added.iter().cloned().map(as_object)));
        }
        let Some(option) = key.strip_prefix("input.") else {
            let methods = self.methods();
            let has_key = |&place: &usize| {
                methods
                    .get(place)
                    .is_some_and(|method| Kind::of(method).is_ok_and(|kind| kind.has(key)))
            };
            return self.set(method.filter(has_key), key, value);
        };
        let path = match &file {
            Some(file) if self.situation.files <= FEW_FILES => {
                vec!["input", "files", file, option]
            }
            _ => vec!["input", option],
        };
        let joined = joined(get(&self.keys, &path).cloned().unwrap_or_default(), value);
        put(&mut self.keys, &path, joined);
    }

    /// Choices about stocks stay, since they hold for any prices of those stocks.
    fn forget_prices(&mut self, gone: &[String], are_all_new: bool) {
        let mut input = as_object(self.keys.remove("input").unwrap_or_default());
        if are_all_new {
            input.retain(|key, _| {
                ["exclude", "keep", "repair", "currencies"].contains(&key.as_str())
            });
            self.keys.retain(|key, _| !["end", "periods_per_year"].contains(&key.as_str()));
        }
        self.keys.remove("accept");
        input.retain(|key, _| !["splits", "index_shift"].contains(&key.as_str()));
        if let Some(Value::Object(files)) = input.get_mut("files") {
            files.retain(|sheet, _| !gone.iter().any(|file| sheet.starts_with(file)));
        }
        if !input.is_empty() {
            self.keys.insert("input".into(), input.into());
        }
    }

    fn keep_only(&mut self, kept: &[&str]) {
        self.keys.retain(|key, _| kept.contains(&key.as_str()));
    }
}

/// The settings that decide how files are read, and no others.
pub fn reading_of(settings: Value) -> Keys {
    let mut keys = as_object(settings);
    let listed = keys.get("methods").and_then(Value::as_array).into_iter().flatten();
    let named: Vec<Value> = listed
        .filter_map(|method| named_file(method.as_object()?))
        .map(|named| json!({"kind": if named.is_weights { "given" } else { "cluster" }, "file": named.file}))
        .collect();
    if !is_given(&keys, "dividends")
        && let Ok(usual) = Choices::of(&Keys::new(), Preset::of(&keys), vec![])
    {
        keys.insert("dividends".into(), json!(usual.dividends));
    }
    let has_yield = keys.get("index_yield").is_some_and(|given| given.as_f64() != Some(0.0));
    keys.retain(|key, value| match key.as_str() {
        "index_yield" | "periods_per_year" => has_yield,
        key => !value.is_null() && (key == "end" || OF_THE_DATA.contains(&key)),
    });
    keys.extend((!named.is_empty()).then(|| ("methods".into(), named.into())));
    keys
}

/// Lists and objects are added to, at any depth. A null takes a key out.
fn joined(old: Value, new: Value) -> Value {
    match (old, new) {
        (Value::Array(listed), Value::Array(added)) => [listed, added].concat().into(),
        (old, Value::Object(added)) => {
            let mut keys = as_object(old);
            for (key, value) in added {
                let value = joined(keys.remove(&key).unwrap_or_default(), value);
                put(&mut keys, &[&key], value);
            }
            if keys.is_empty() { Value::Null } else { keys.into() }
        }
        (_, new) => new,
    }
}

fn get<'a>(keys: &'a Keys, path: &[&str]) -> Option<&'a Value> {
    path[1..].iter().try_fold(keys.get(path[0])?, |value, key| value.get(key))
}

/// A null removes the key, with any object that this leaves empty.
fn put(keys: &mut Keys, path: &[&str], mut value: Value) {
    let (key, inner_path) = (path[0], &path[1..]);
    let old = keys.remove(key);
    if !inner_path.is_empty() {
        let mut inner = as_object(old.unwrap_or_default());
        put(&mut inner, inner_path, value);
        value = if inner.is_empty() { Value::Null } else { inner.into() };
    }
    if !value.is_null() {
        keys.insert(key.into(), value);
    }
}

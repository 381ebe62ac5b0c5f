//! The edits that change the list of methods.

use super::{Draft, get, put};
use crate::method::{Every, KINDS, Kind, Score, default_methods};
use crate::setting::{Keys, Preset, as_object};
use serde_json::{Value, json};

impl Draft {
    /// The settings' own methods, or else the default ones.
    pub fn methods(&self) -> Vec<Keys> {
        self.methods_with(self.situation.has_sectors)
    }

    pub(super) fn methods_with(&self, has_sectors: bool) -> Vec<Keys> {
        if let Some(Value::Array(listed)) = self.keys.get("methods") {
            return listed.iter().cloned().map(as_object).collect();
        }
        default_methods(Preset::of(&self.keys), has_sectors)
    }

    /// Default methods that stay as they are stay unlisted, so that they still follow the preset.
    pub(super) fn edit_methods(&mut self, edit: impl FnOnce(&mut Vec<Keys>)) {
        let mut methods = self.methods();
        edit(&mut methods);
        if methods != self.methods() {
            self.keys.insert("methods".into(), methods.into());
        }
    }

    pub(super) fn edit_method(&mut self, place: usize, edit: impl FnOnce(&mut Keys)) {
        self.edit_methods(|methods| {
            if let Some(method) = methods.get_mut(place) {
                edit(method);
            }
        });
    }

    fn first(&self, kind: &str) -> Option<usize> {
        self.methods().iter().position(|method| kind_of(method) == kind)
    }

    /// The place of the first method of a kind, which is added at the end if there is none.
    pub(super) fn first_or_added(&mut self, kind: &str) -> usize {
        self.first(kind).unwrap_or_else(|| {
            self.edit_methods(|methods| methods.push(method_of(kind)));
            self.methods().len() - 1
        })
    }

    /// Largest keeps to Compact's number, unless it was given one of its own.
    pub(super) fn limit_holdings(&mut self, limit: Option<f64>) {
        const KEY: &str = "max_holdings";
        // Written as a whole number if it is one, since only those are valid.
        let is_whole = |limit: &f64| limit.fract() == 0.0;
        let limit = limit.filter(is_whole).map_or(json!(limit), |limit| json!(limit as i64));
        let (compact, rival) = (self.first_or_added("compact"), self.first("largest"));
        self.edit_methods(|methods| {
            let follows = |&rival: &usize| methods[rival].get(KEY) == methods[compact].get(KEY);
            for place in rival.filter(follows).into_iter().chain([compact]) {
                put(&mut methods[place], &[KEY], limit.clone());
            }
        });
    }

    pub(super) fn include(&mut self, kind: &str, wanted: bool) {
        let rank = |kind: &str| KINDS.iter().position(|known| known.about.kind == kind);
        self.edit_methods(|methods| {
            methods.retain(|method| kind_of(method) != kind);
            if wanted {
                let later = methods.iter().position(|method| rank(kind_of(method)) > rank(kind));
                methods.insert(later.unwrap_or(methods.len()), method_of(kind));
            }
        });
    }

    /// The copy gets its name as any second method of that name does: "Ridge (2)".
    pub(super) fn duplicate(&mut self, place: usize) {
        self.edit_methods(|methods| methods.extend(methods.get(place).cloned()));
    }

    pub(super) fn remove(&mut self, place: usize) {
        self.edit_methods(|methods| {
            if place < methods.len() {
                methods.remove(place);
            }
        });
    }

    pub(super) fn tune(&mut self, every: Every, score: Score) {
        self.edit_methods(|methods| {
            for method in methods.iter_mut().filter(|method| !penalties_of(method).is_empty()) {
                for &penalty in penalties_of(method) {
                    method.remove(penalty);
                }
                put(method, &["tune", "every"], json!(every));
                put(method, &["tune", "score"], json!(score));
            }
        });
    }

    /// On the default grids, whose λ2 follows the size of the market.
    pub(super) fn tune_papers_methods(&mut self) {
        self.edit_methods(|methods| {
            for method in
                methods.iter_mut().filter(|method| penalties_of(method).contains(&"lambda1"))
            {
                method.retain(|key, _| !key.starts_with("lambda"));
                method.entry("tune").or_insert(json!({}));
            }
        });
    }

    /// A sweep names its method by a place, which shifts when another comes or goes.
    pub(super) fn follow_swept_method(&mut self, before: &[Keys]) {
        let key = get(&self.keys, &["sweep", "key"]).and_then(Value::as_str).unwrap_or_default();
        let Some((place, rest)) = key.strip_prefix("methods.").and_then(|key| key.split_once('.'))
        else {
            return;
        };
        let (now, swept) =
            (self.methods(), place.parse().ok().and_then(|place: usize| before.get(place)));
        if now.len() == before.len() {
            return;
        }
        match now.iter().position(|method| Some(method) == swept) {
            Some(place) => {
                let key = format!("methods.{place}.{rest}");
                put(&mut self.keys, &["sweep", "key"], key.into());
            }
            None => drop(self.keys.remove("sweep")),
        }
    }

    pub(super) fn follow_sectors(&mut self, had_sectors: bool) {
        let has_sectors = self.situation.has_sectors;
        for kind in KINDS.iter().filter(|kind| kind.about.needs_sectors) {
            let is_listed = self.first(kind.about.kind).is_some();
            if !has_sectors || (!had_sectors && !is_listed) {
                self.include(kind.about.kind, has_sectors);
            }
        }
    }

    /// Of the default methods, those that are the paper's, each tuned on its grid.
    pub(super) fn use_papers_methods(&mut self) {
        let is_papers = |method: &Keys| Kind::of(method).is_ok_and(|kind| kind.about.from_paper);
        let grid = json!({"lambda1": [1, 10, 20], "lambda2": [800, 1000, 200], "every": "once"});
        self.edit_methods(|methods| {
            methods.retain(is_papers);
            for method in methods {
                match penalties_of(method).len() {
                    0 => {}
                    1 => put(method, &["tune"], json!({})),
                    _ => put(method, &["tune"], grid.clone()),
                }
            }
        });
    }
}

fn method_of(kind: &str) -> Keys {
    as_object(json!({ "kind": kind }))
}

fn kind_of(method: &Keys) -> &str {
    method.get("kind").and_then(Value::as_str).unwrap_or_default()
}

pub fn penalties_of(method: &Keys) -> &'static [&'static str] {
    Kind::of(method).map_or(&[], |kind| kind.about.penalties)
}

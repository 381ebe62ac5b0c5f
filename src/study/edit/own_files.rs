//! The edits about the files that methods name.

use super::{Draft, put};
use crate::input::OwnKind;
use crate::method::named_file;
use crate::setting::{Keys, as_object};
use serde_json::json;

fn files_of(methods: &[Keys]) -> Vec<String> {
    methods.iter().filter_map(named_file).map(|named| named.file).collect()
}

impl Draft {
    pub(super) fn use_file(&mut self, file: &str, kind: OwnKind) {
        let method = match kind {
            OwnKind::Weights | OwnKind::DatedWeights => json!({"kind": "given", "file": file}),
            OwnKind::Clusters => json!({"kind": "cluster", "file": file, "name": "Your clusters"}),
            OwnKind::Matrix => {
                json!({"kind": "similarity", "matrix": {"file": file}, "name": "Your matrix"})
            }
        };
        if !files_of(&self.methods()).iter().any(|named| named == file) {
            self.edit_methods(|methods| methods.push(as_object(method)));
        }
    }

    pub(super) fn drop_methods_of(&mut self, files: &[String]) {
        let stays =
            |method: &Keys| named_file(method).is_none_or(|named| !files.contains(&named.file));
        self.edit_methods(|methods| methods.retain(stays));
    }

    /// A file that has lost its method must not be taken for a fund or for sectors.
    pub(super) fn ignore_files_of_removed(&mut self, before: &[Keys]) {
        let still_named = files_of(&self.methods());
        for file in files_of(before).iter().filter(|file| !still_named.contains(file)) {
            put(&mut self.keys, &["input", "files", file, "layout"], "ignore".into());
        }
    }
}

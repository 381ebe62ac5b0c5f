//! Which of the settings in `input.files` hold for a file, an archive's member or a sheet.

use super::{File, INSIDE, Options};
use std::cell::Cell;

#[derive(Default)]
pub struct Overrides<'a> {
    common: Options,
    own: Vec<Override<'a>>,
}

struct Override<'a> {
    key: &'a str,
    options: &'a Options,
    /// The key is a file's whole name, so it speaks of no namesake in another folder.
    is_exact: bool,
    was_used: Cell<bool>,
}

impl<'a> Overrides<'a> {
    pub fn new(options: &'a Options, files: &[File]) -> Self {
        let mut own = vec![];
        for (key, options) in &options.files {
            let outermost = key.split(INSIDE).next().unwrap_or(key);
            let is_exact = files.iter().any(|file| file.name == outermost || file.name == *key);
            own.push(Override { key, options, is_exact, was_used: Cell::new(false) });
        }
        let common = Options {
            files: Default::default(),
            splits: vec![],
            exclude: vec![],
            ..options.clone()
        };
        Self { common, own }
    }

    /// The options in force for a source. Those of a file also cover what is inside it.
    pub fn of(&self, source: &str) -> Options {
        let mut all = self.common.clone();
        let by_bare_name = self.own.iter().filter(|own| !own.is_exact);
        let by_whole_name = self.own.iter().filter(|own| own.is_exact);
        for own in by_bare_name.chain(by_whole_name).filter(|own| own.covers(source)) {
            own.was_used.set(true);
            let own = own.options;
            all = Options {
                encoding: own.encoding.clone().or(all.encoding),
                separator: own.separator.or(all.separator),
                layout: own.layout.or(all.layout),
                date_order: own.date_order.or(all.date_order),
                decimal: own.decimal.or(all.decimal),
                field: own.field.clone().or(all.field),
                values: own.values.or(all.values),
                named: own.named.clone().or(all.named),
                missing: [all.missing, own.missing.clone()].concat(),
                ..all
            };
        }
        all
    }

    /// The keys that have covered no source. What is inside an ignored file is never seen.
    pub fn unmatched(&self) -> Vec<String> {
        let is_in_an_ignored_file = |key: &str| {
            let outer = key.rsplit_once(INSIDE).map(|(outer, _)| self.of(outer).layout);
            outer == Some(Some(super::Layout::Ignore))
        };
        let unused: Vec<&str> = self
            .own
            .iter()
            .filter(|own| !own.was_used.get() && own.options.named.is_none())
            .map(|own| own.key)
            .collect();
        unused.into_iter().filter(|key| !is_in_an_ignored_file(key)).map(String::from).collect()
    }
}

impl Override<'_> {
    fn covers(&self, source: &str) -> bool {
        if self.is_exact {
            let rest = source.strip_prefix(self.key);
            return rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(INSIDE));
        }
        let wanted: Vec<&str> = self.key.split(INSIDE).collect();
        let layers: Vec<&str> = source.split(INSIDE).collect();
        let agree = |run: &[&str]| run.iter().zip(&wanted).all(|(a, b)| end_alike(a, b));
        layers.windows(wanted.len()).any(agree)
    }
}

/// Whether two paths agree as far back as both go.
fn end_alike(a: &str, b: &str) -> bool {
    let backwards = |path| str::rsplit(path, ['/', '\\']).filter(|&part| part != ".");
    backwards(a).zip(backwards(b)).all(|(a, b)| a == b)
}

//! Which of the settings in `input.files` hold for a file, an archive's member or a sheet.

use super::{Layout, Options};
use crate::finding::{Error, Result};
use crate::sheet::{File, INSIDE, Sheet, Stated};
use crate::text::quoted;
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
        self.over(self.common.clone(), source)
    }

    pub fn stated(&self, source: &str) -> Stated {
        self.of(source).stated()
    }

    /// The same without what is said of all files, which may have been meant for the prices alone.
    pub fn stated_by_name(&self, source: &str) -> Stated {
        self.over(Options { columns: self.common.columns.clone(), ..Options::default() }, source)
            .stated()
    }

    /// Refuses a role for a heading that a sheet lacks. What is said of several sheets need not fit each.
    pub fn check_headings(&self, sheet: &Sheet) -> Result<()> {
        let is_of_this_alone = |own: &&Override| {
            own.covers(&sheet.name)
                && own.key.matches(INSIDE).count() == sheet.name.matches(INSIDE).count()
        };
        for own in self.own.iter().filter(is_of_this_alone) {
            let mut absent = sheet.dialect.absent_headings().iter();
            if let Some(heading) = absent.find(|heading| own.options.columns.contains_key(*heading))
            {
                let cause = format!("{} has no column headed {}.", sheet.name, quoted(heading));
                return Err(Error::setting(format!("input.files.{}.columns", own.key), cause));
            }
        }
        Ok(())
    }

    fn over(&self, mut all: Options, source: &str) -> Options {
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
                columns: all.columns.into_iter().chain(own.columns.clone()).collect(),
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
            outer == Some(Some(Layout::Ignore))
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

/// Whether a key of `input.files` names a file, or something inside it.
pub fn may_be_of(key: &str, file: &File) -> bool {
    end_alike(key.split(INSIDE).next().unwrap_or(key), &file.name)
}

/// Whether two paths agree as far back as both go.
fn end_alike(a: &str, b: &str) -> bool {
    let backwards = |path| str::rsplit(path, ['/', '\\']).filter(|&part| part != ".");
    backwards(a).zip(backwards(b)).all(|(a, b)| a == b)
}

//! The files that gave nothing. Each gets a finding, and is named again if the rest is not enough.

use crate::finding::{Diagnostic, Error, Findings, Site, note, warning};
use crate::sheet::{INSIDE, is_documentation};

/// So many are explained one by one.
const EXPLAINED: usize = 3;

#[derive(Default)]
pub struct Skipped {
    /// Documentation and the like, which nobody expects to hold data.
    harmless: Vec<Error>,
    serious: Vec<Error>,
}

impl Skipped {
    pub fn add(&mut self, fault: Error) {
        self.serious.push(fault);
    }

    /// A file with no table matters unless it has no figures, or only came along with others.
    pub fn add_tableless(&mut self, name: &str, has_digits: bool, cause: &str) {
        let list =
            if has_digits && !is_aside(name) { &mut self.serious } else { &mut self.harmless };
        list.push(Error::file(name, cause));
    }

    pub fn report(&self, findings: &mut Findings) {
        for (place, fault) in self.serious.iter().enumerate() {
            let kind = match place {
                ..EXPLAINED => unusable(fault),
                _ => more_unusable(),
            };
            findings.add_about(kind, file_of(fault));
        }
        for fault in &self.harmless {
            findings.add_about(without_a_table(), file_of(fault));
        }
    }

    /// Why there may be no prices at all.
    pub fn first(&self) -> Option<Error> {
        self.first_serious().or_else(|| self.harmless.first().cloned())
    }

    pub fn first_serious(&self) -> Option<Error> {
        let is_damage = |fault: &&Error| fault.spares_the_rest;
        self.serious.iter().find(is_damage).or(self.serious.first()).cloned()
    }

    /// The index may have been in a skipped file.
    pub fn explain(&self, mut fault: Error) -> Error {
        if let (Site::NoIndex { .. }, Some(skipped)) = (fault.site(), self.first_serious()) {
            fault.cause += &format!(" A file was skipped. {}", skipped.placed_cause());
        }
        fault
    }
}

fn file_of(fault: &Error) -> &str {
    match fault.site() {
        Site::File { file, .. } => file,
        _ => "",
    }
}

/// Part of an archive, a workbook or a folder, or named as documentation.
fn is_aside(name: &str) -> bool {
    name.contains(INSIDE) || is_documentation(name)
}

fn unusable(fault: &Error) -> Diagnostic {
    warning("file_skipped").sentence(format!("A file was skipped. {fault}"))
}

fn more_unusable() -> Diagnostic {
    warning("file_skipped").listing("More files could not be read, and were skipped")
}

fn without_a_table() -> Diagnostic {
    note("file_skipped").listing("Files with no table of prices, sectors or members were skipped")
}

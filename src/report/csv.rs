//! Writes CSV, keeping users' text from being run as a formula.

use std::fmt::Write;

pub struct Csv(String);

impl Csv {
    pub fn new<'a>(headings: impl IntoIterator<Item = &'a str>) -> Self {
        let mut csv = Self(String::new());
        for heading in headings {
            csv.text(heading);
        }
        csv.end();
        csv
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        let is_formula =
            text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
        let guard = if is_formula { "'" } else { "" };
        // Quotes around any likely separator keep a formula from starting in the middle.
        let quote = if text.contains([',', ';', '\t', '"', '\n', '\r']) { "\"" } else { "" };
        self.0.extend([quote, guard, &text.replace('"', "\"\""), quote, ","]);
        self
    }

    /// NaN is an empty cell.
    pub fn number(&mut self, number: f64) -> &mut Self {
        if number.is_finite() {
            write!(self.0, "{}", number + 0.0).ok();
        }
        self.0.push(',');
        self
    }

    /// Ends the row.
    pub fn end(&mut self) {
        self.0.pop();
        self.0.push('\n');
    }

    pub fn finish(self) -> String {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_never_becomes_a_formula() {
        let csv = Csv::new(["=1+1", " +x", "a;=1", "say \"hi\"", "BRK-B"]).finish();
        assert_eq!(csv, "'=1+1,' +x,\"a;=1\",\"say \"\"hi\"\"\",BRK-B\n");
    }
}

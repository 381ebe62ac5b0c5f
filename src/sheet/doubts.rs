//! What the sheets could not settle, as questions. Doubts that one answer settles share a question.

use super::columns::Columns;
use super::dates::DateOrder;
use super::dialect::Basis;
use super::numbers::Decimal;
use super::preview::headings;
use super::reading::Sheet;
use super::role::{Owner, Role};
use crate::finding::{Diagnostic, Finding, Findings, Remedy, Severity, note, question};
use crate::text::{each_once, quoted, some_of};
use serde::{Deserialize, Serialize};
use serde_json::{Map, json};

/// A question lists no more headings than this.
const MOST_HEADINGS: usize = 20;

/// The kinds of question that are answered with "use the files as they are".
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "expected \"all\", or a list of kinds of question")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Accept {
    All(All),
    Kinds(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum All {
    All,
}

impl Accept {
    fn covers(&self, kind: &str) -> bool {
        match self {
            Self::All(_) => true,
            Self::Kinds(kinds) => kinds.iter().any(|accepted| accepted == kind),
        }
    }
}

#[derive(PartialEq)]
enum Topic {
    /// Each holds the guess.
    DateOrder(DateOrder),
    Decimal(Decimal),
    /// `prices` are the headings that might hold those, if that is all that is unclear.
    Columns {
        owner: Owner,
        headings: Vec<String>,
        prices: Vec<String>,
    },
}

struct Doubt {
    topic: Topic,
    /// Files with the same headings are written alike.
    signature: String,
    files: Vec<String>,
    example: String,
}

#[derive(Default)]
pub struct Doubts(Vec<Doubt>);

impl Doubts {
    /// Of a sheet that has been read: whatever was read by a guess, and a note of what was inferred.
    pub fn add_notation(&mut self, sheet: &Sheet, findings: &mut Findings) {
        let (order, decimal) = (&sheet.dialect.date_order, &sheet.dialect.decimal);
        if let Some(example) = order.doubted() {
            self.add(sheet, Topic::DateOrder(order.value), &example);
        } else if let Some(inferred) = date_order_inferred(order.value, order.basis) {
            findings.add_about(inferred, &sheet.name);
        }
        if let Some(example) = decimal.doubted() {
            self.add(sheet, Topic::Decimal(decimal.value), &example);
        } else if decimal.value == Decimal::Comma && decimal.basis == Basis::Inferred {
            findings.add_about(comma_inferred(), &sheet.name);
        }
    }

    /// Of a table that is not understood.
    pub fn add_columns(
        &mut self,
        sheet: &Sheet,
        columns: &Columns,
        owner: Owner,
        prices: &[String],
    ) {
        let headings = keys(sheet, columns);
        self.add(sheet, Topic::Columns { owner, headings, prices: prices.to_vec() }, "");
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn add(&mut self, sheet: &Sheet, topic: Topic, example: &str) {
        let (signature, file) = (sheet.dialect.signature.clone(), sheet.name.clone());
        match self.0.iter_mut().find(|known| known.topic == topic && known.signature == signature) {
            Some(known) => known.files.push(file),
            None => {
                self.0.push(Doubt { topic, signature, files: vec![file], example: example.into() })
            }
        }
    }

    /// Gives the questions that are open. One that is accepted becomes a note.
    pub fn questions(&self, accept: Option<&Accept>, findings: &mut Findings) -> Vec<Finding> {
        let mut open = Findings::default();
        for doubt in &self.0 {
            let asked = doubt.question();
            let (list, said) = match accept.is_some_and(|accept| accept.covers(asked.code())) {
                true => (
                    &mut *findings,
                    asked.with_severity(Severity::Note).in_files(doubt.as_accepted()),
                ),
                false => (&mut open, asked),
            };
            doubt.files.iter().for_each(|file| list.add_about(said.clone(), file));
        }
        open.finish()
    }
}

impl Doubt {
    fn question(&self) -> Diagnostic {
        let (files, example) = (some_of(&self.files), quoted(&self.example));
        let answer =
            |option, value, meaning: &str| Remedy::answer(&self.files, option, value, meaning);
        match &self.topic {
            Topic::DateOrder(_) => question("date_order_guessed")
                .sentence(format!(
                    "{files}: dates such as {example} are ambiguous. Is the day or the month first?"
                ))
                .offering(
                    [DateOrder::Dmy, DateOrder::Mdy]
                        .map(|order| answer("date_order", json!(order), order.describe())),
                ),
            Topic::Decimal(_) => {
                let reading = |mark| {
                    let number =
                        super::numbers::read(&self.example, mark).value().unwrap_or_default();
                    answer("decimal", json!(mark), &format!("{}, as {number}", mark.describe()))
                };
                question("decimal_guessed")
                    .sentence(format!("{files}: numbers such as {example} are ambiguous. Does the mark start decimals, or part thousands?"))
                    .offering([Decimal::Point, Decimal::Comma].map(reading))
            }
            Topic::Columns { owner, headings, prices } => {
                let listed = |texts: &[String], joint: &str| {
                    texts.iter().map(|text| quoted(text)).collect::<Vec<_>>().join(joint)
                };
                let naming = naming(self.files.clone(), headings.clone(), *owner);
                // Orders from a part of an account would be wrong.
                let leaving_out = (*owner == Owner::Market).then(|| leave_out(&self.files));
                let as_close = |heading: &String| {
                    answer(
                        "columns",
                        json!({heading: Role::Close}),
                        &format!("the close in {}", quoted(heading)),
                    )
                };
                let asked = match prices.is_empty() {
                    true if self.signature.is_empty() => {
                        format!(
                            "{files}: what do the columns hold? They have no names. If they are stocks, add a header row with their tickers."
                        )
                    }
                    true => {
                        format!(
                            "{files}: what do the columns hold? They are {}.",
                            listed(headings, ", ")
                        )
                    }
                    false => format!(
                        "{files}: which column holds the prices? It could be {}.",
                        listed(prices, " or ")
                    ),
                };
                question("columns_unknown")
                    .sentence(asked)
                    .offering(prices.iter().map(as_close).chain([naming]).chain(leaving_out))
            }
        }
    }

    fn as_accepted(&self) -> String {
        match &self.topic {
            Topic::DateOrder(order) => {
                format!("Dates that could be read either way were read {}", order.describe())
            }
            Topic::Decimal(mark) => {
                format!("Numbers that could be read either way were read with {}", mark.describe())
            }
            Topic::Columns { .. } => "A table whose columns are not known was left out".into(),
        }
    }
}

/// The remedy for a table that lacks a role which it needs.
pub fn naming_columns(sheet: &Sheet, columns: &Columns, owner: Owner) -> Remedy {
    naming(vec![sheet.name.clone()], keys(sheet, columns), owner)
}

fn leave_out(files: &[String]) -> Remedy {
    let each: Map<_, _> =
        files.iter().map(|file| (file.clone(), json!({"layout": "ignore"}))).collect();
    Remedy::apply(
        "input.files",
        each,
        if files.len() > 1 { "leave them out" } else { "leave it out" },
    )
}

fn naming(files: Vec<String>, headings: Vec<String>, owner: Owner) -> Remedy {
    let roles = Role::of(owner).iter().map(|(role, _)| role.key().into()).collect();
    Remedy::NameColumns { files, headings, roles }
}

fn keys(sheet: &Sheet, columns: &Columns) -> Vec<String> {
    each_once(headings(sheet, columns).map(|(_, key)| key).take(MOST_HEADINGS).collect())
}

fn comma_inferred() -> Diagnostic {
    note("decimal_inferred")
        .in_files("Numbers were read with a decimal comma, which alone fits the rest of the file,")
}

fn date_order_inferred(order: DateOrder, basis: Basis) -> Option<Diagnostic> {
    let reason = match basis {
        Basis::Inferred => "the only order that fits their spacing and the rest of the file",
        Basis::Borrowed => "as files with the same header write them",
        _ => return None,
    };
    Some(
        note("date_order_inferred")
            .in_files(format!("Dates were read {}, {reason},", order.describe())),
    )
}

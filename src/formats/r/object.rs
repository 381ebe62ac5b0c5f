//! An object of R's: a value and its attributes. Numbers stay in the file's bytes.

use std::borrow::Cow;
use std::rc::Rc;

/// Members, each with its tag or an empty one.
pub type Tagged<'a> = Vec<(Rc<str>, Object<'a>)>;

#[derive(Default)]
pub struct Object<'a> {
    pub value: Value<'a>,
    pub attributes: Tagged<'a>,
}

#[derive(Default)]
pub enum Value<'a> {
    /// `NULL`, or something that holds no data, such as a function.
    #[default]
    Nothing,
    Symbol(Rc<str>),
    Logicals(&'a [[u8; 4]]),
    Integers(&'a [[u8; 4]]),
    Reals(&'a [[u8; 8]]),
    /// Such as `1:500`, which R stores by its ends.
    Sequence {
        length: usize,
        start: f64,
        step: f64,
    },
    Strings(Vec<Option<Cow<'a, str>>>),
    List(Vec<Object<'a>>),
    /// A pairlist, or the variables of a workspace or an environment.
    Pairs(Tagged<'a>),
}

impl<'a> From<Value<'a>> for Object<'a> {
    fn from(value: Value<'a>) -> Self {
        Self { value, attributes: vec![] }
    }
}

impl<'a> Object<'a> {
    pub fn attribute(&self, name: &str) -> Option<&Self> {
        self.attributes.iter().find(|(tag, _)| &**tag == name).map(|(_, value)| value)
    }

    /// Of a member. Numbers that were given as names stay numbers in the file.
    pub fn name_of(&self, place: usize) -> Option<String> {
        let names = self.attribute("names")?;
        names.string(place).map(String::from).or_else(|| Some(names.number(place)?.to_string()))
    }

    pub fn inherits(&self, class: &str) -> bool {
        self.attribute("class").is_some_and(|classes| classes.has_string(class))
    }

    pub fn has_string(&self, wanted: &str) -> bool {
        matches!(&self.value, Value::Strings(all) if all.iter().flatten().any(|s| s == wanted))
    }

    /// The number of elements of a vector of numbers or strings, and 0 for anything else.
    pub fn length(&self) -> usize {
        match &self.value {
            Value::Logicals(items) | Value::Integers(items) => items.len(),
            Value::Reals(items) => items.len(),
            Value::Sequence { length, .. } => *length,
            Value::Strings(items) => items.len(),
            _ => 0,
        }
    }

    pub fn members(&self) -> &[Self] {
        if let Value::List(members) = &self.value { members } else { &[] }
    }

    /// `None` for `NA`.
    pub fn number(&self, place: usize) -> Option<f64> {
        match &self.value {
            Value::Logicals(items) | Value::Integers(items) => {
                let number = i32::from_be_bytes(*items.get(place)?);
                (number != i32::MIN).then_some(number.into())
            }
            Value::Reals(items) => {
                Some(f64::from_be_bytes(*items.get(place)?)).filter(|x| !x.is_nan())
            }
            Value::Sequence { length, start, step } => {
                (place < *length).then_some(start + step * place as f64)
            }
            _ => None,
        }
    }

    /// `None` for `NA`.
    pub fn string(&self, place: usize) -> Option<&str> {
        if let Value::Strings(items) = &self.value { items.get(place)?.as_deref() } else { None }
    }
}

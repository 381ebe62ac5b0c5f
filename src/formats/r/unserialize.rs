//! Reads R's stream into objects. Code is passed over, and never run.

use super::object::{Object, Tagged, Value};
use super::stream::{Result, Stream};
use std::borrow::Cow;
use std::rc::Rc;

/// Of objects within objects. The code of a function in a workspace can nest far.
const DEEPEST: usize = 200;

/// The types of the stream's items, under R's own names less `SXP`.
mod kind {
    pub const SYM: u8 = 1;
    pub const LIST: u8 = 2;
    pub const CLO: u8 = 3;
    pub const ENV: u8 = 4;
    pub const PROM: u8 = 5;
    pub const LANG: u8 = 6;
    pub const SPECIAL: u8 = 7;
    pub const BUILTIN: u8 = 8;
    pub const CHAR: u8 = 9;
    pub const LGL: u8 = 10;
    pub const INT: u8 = 13;
    pub const REAL: u8 = 14;
    pub const CPLX: u8 = 15;
    pub const STR: u8 = 16;
    pub const DOT: u8 = 17;
    pub const VEC: u8 = 19;
    pub const EXPR: u8 = 20;
    pub const BCODE: u8 = 21;
    pub const EXTPTR: u8 = 22;
    pub const WEAKREF: u8 = 23;
    pub const RAW: u8 = 24;
    pub const S4: u8 = 25;
    pub const ALTREP: u8 = 238;
    pub const ATTRLIST: u8 = 239;
    pub const ATTRLANG: u8 = 240;
    pub const BASEENV: u8 = 241;
    pub const EMPTYENV: u8 = 242;
    pub const BCREPREF: u8 = 243;
    pub const BCREPDEF: u8 = 244;
    pub const PERSIST: u8 = 247;
    pub const NAMESPACE: u8 = 249;
    pub const BASENAMESPACE: u8 = 250;
    pub const NILVALUE: u8 = 254;
    pub const REF: u8 = 255;
}

/// The word that starts an item.
#[derive(Clone, Copy)]
struct Flags(i32);

impl Flags {
    fn kind(self) -> u8 {
        self.0 as u8
    }

    fn is_pair(self) -> bool {
        matches!(self.kind(), kind::LIST | kind::LANG | kind::CLO | kind::PROM | kind::DOT)
    }

    fn has_attributes(self) -> bool {
        self.0 & (1 << 9) != 0
    }

    fn has_tag(self) -> bool {
        self.0 & (1 << 10) != 0
    }
}

/// The object of an `.rds` file, or the variables of an `.RData` file, in `most_bytes` of memory.
pub fn read(bytes: &[u8], most_bytes: usize) -> Result<Object<'_>> {
    let mut stream = Stream(bytes);
    if bytes.starts_with(b"RD") {
        stream.bytes("RDX3\n".len())?;
    }
    if stream.bytes(2)? != b"X\n" {
        return Err("it was saved with ascii = TRUE or xdr = FALSE".into());
    }
    let version = stream.integer()?;
    let _versions_of_r = stream.bytes(8)?;
    let native_encoding = match version {
        2 => "".into(),
        3 => String::from_utf8_lossy(stream.items::<1>()?.as_flattened()),
        _ => return Err(format!("its format, {version}, is unknown")),
    };
    let label = native_encoding.replace("CP936", "gbk").replace("CP932", "shift_jis");
    let native_encoding = encoding_rs::Encoding::for_label(label.as_bytes());
    Reader { stream, native_encoding, references: vec![], depth: 0, memory_left: most_bytes }.item()
}

struct Reader<'a> {
    stream: Stream<'a>,
    native_encoding: Option<&'static encoding_rs::Encoding>,
    /// What later items may refer to. Only symbols are kept, so nothing can hold itself.
    references: Vec<Option<Rc<str>>>,
    depth: usize,
    memory_left: usize,
}

impl<'a> Reader<'a> {
    fn item(&mut self) -> Result<Object<'a>> {
        let flags = Flags(self.stream.integer()?);
        self.spend(size_of::<(Rc<str>, Object)>())?;
        self.nested(|reader| reader.item_after(flags))
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.memory_left =
            self.memory_left.checked_sub(bytes).ok_or("it holds too many objects")?;
        Ok(())
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == DEEPEST {
            return Err(format!("its objects are nested over {DEEPEST} deep"));
        }
        self.depth += 1;
        let outcome = read(self);
        self.depth -= 1;
        outcome
    }

    fn skip(&mut self, items: usize) -> Result<Value<'a>> {
        (0..items).try_for_each(|_| self.item().map(drop))?;
        Ok(Value::Nothing)
    }

    fn item_after(&mut self, flags: Flags) -> Result<Object<'a>> {
        let value = match flags.kind() {
            _ if flags.is_pair() => self.pairs(flags)?,
            kind::BASEENV | kind::EMPTYENV | kind::BASENAMESPACE..=kind::NILVALUE => Value::Nothing,
            kind::REF => self.reference(flags)?,
            kind::SYM => self.symbol()?,
            kind::ENV => self.environment()?,
            kind::PERSIST..=kind::NAMESPACE => {
                self.stream.integer()?;
                self.strings()?;
                self.references.push(None);
                Value::Nothing
            }
            kind::ALTREP => return self.compact_vector(),
            _ => {
                let value = self.content(flags)?;
                let attributes = if flags.has_attributes() { self.tagged()? } else { vec![] };
                return Ok(Object { value, attributes });
            }
        };
        Ok(value.into())
    }

    /// Of an item whose attributes follow it.
    fn content(&mut self, flags: Flags) -> Result<Value<'a>> {
        Ok(match flags.kind() {
            kind::LGL => Value::Logicals(self.stream.items()?),
            kind::INT => Value::Integers(self.stream.items()?),
            kind::REAL => Value::Reals(self.stream.items()?),
            kind::STR => self.strings()?,
            kind::VEC | kind::EXPR => {
                Value::List((0..self.stream.length()?).map(|_| self.item()).collect::<Result<_>>()?)
            }
            kind::CPLX => self.stream.items::<16>().map(|_| Value::Nothing)?,
            kind::RAW | kind::SPECIAL | kind::BUILTIN => {
                self.stream.items::<1>().map(|_| Value::Nothing)?
            }
            kind::EXTPTR | kind::WEAKREF => {
                self.references.push(None);
                self.skip(if flags.kind() == kind::EXTPTR { 2 } else { 0 })?
            }
            kind::BCODE => {
                let _repeats = self.stream.integer()?;
                self.skip_byte_code()?;
                Value::Nothing
            }
            kind::S4 => Value::Nothing,
            other => return Err(format!("it has an object of the unknown type {other}")),
        })
    }

    fn tagged(&mut self) -> Result<Tagged<'a>> {
        Ok(if let Value::Pairs(pairs) = self.item()?.value { pairs } else { vec![] })
    }

    /// A chain of pairs, read in a loop so that its length adds no depth.
    fn pairs(&mut self, first: Flags) -> Result<Value<'a>> {
        let (mut pairs, mut flags) = (vec![], first);
        while flags.is_pair() {
            self.skip(flags.has_attributes().into())?;
            let tag = if flags.has_tag() { self.item()?.value } else { Value::Nothing };
            let tag = if let Value::Symbol(name) = tag { name } else { Rc::default() };
            pairs.push((tag, self.item()?));
            flags = Flags(self.stream.integer()?);
        }
        let last = self.nested(|reader| reader.item_after(flags))?;
        if flags.kind() != kind::NILVALUE {
            pairs.push((Rc::default(), last));
        }
        Ok(if first.kind() == kind::LIST { Value::Pairs(pairs) } else { Value::Nothing })
    }

    fn reference(&mut self, flags: Flags) -> Result<Value<'a>> {
        let number = if flags.0 >> 8 == 0 { self.stream.integer()? } else { flags.0 >> 8 };
        let known = self.references.get((number as usize).wrapping_sub(1));
        Ok(known.ok_or("it refers to nothing")?.clone().map_or(Value::Nothing, Value::Symbol))
    }

    fn symbol(&mut self) -> Result<Value<'a>> {
        let name: Rc<str> = self.string()?.unwrap_or_default().into();
        self.references.push(Some(name.clone()));
        Ok(Value::Symbol(name))
    }

    /// quantmod keeps each stock as a variable of an environment.
    fn environment(&mut self) -> Result<Value<'a>> {
        self.references.push(None);
        let _is_locked = self.stream.integer()?;
        let _enclosure = self.item()?;
        let mut variables = self.tagged()?;
        if let Value::List(buckets) = self.item()?.value {
            for bucket in buckets {
                if let Value::Pairs(more) = bucket.value {
                    variables.extend(more);
                }
            }
        }
        let _attributes = self.item()?;
        Ok(Value::Pairs(variables))
    }

    fn strings(&mut self) -> Result<Value<'a>> {
        let length = self.stream.length()?;
        self.spend(length.saturating_mul(size_of::<Cow<str>>()))?;
        Ok(Value::Strings((0..length).map(|_| self.string()).collect::<Result<_>>()?))
    }

    fn string(&mut self) -> Result<Option<Cow<'a, str>>> {
        const LATIN_1: i32 = 1 << 14;
        let flags = Flags(self.stream.integer()?);
        if flags.kind() != kind::CHAR {
            return Err("a string is damaged".into());
        }
        let Ok(length) = usize::try_from(self.stream.integer()?) else { return Ok(None) };
        let bytes = self.stream.bytes(length)?;
        let is_latin = flags.0 & LATIN_1 != 0;
        if !is_latin && let Ok(text) = str::from_utf8(bytes) {
            return Ok(Some(text.into()));
        }
        let encoding = self.native_encoding.filter(|_| !is_latin);
        Ok(Some(encoding.unwrap_or(encoding_rs::WINDOWS_1252).decode(bytes).0))
    }

    /// R's ALTREP: a vector stored as a class, a state and attributes.
    fn compact_vector(&mut self) -> Result<Object<'a>> {
        let class = match self.tagged()?.into_iter().next().map(|(_, class)| class.value) {
            Some(Value::Symbol(name)) => name,
            _ => return Err("a vector is damaged".into()),
        };
        let state = self.item()?;
        let value = match state.value {
            Value::Reals(_) if class.starts_with("compact_") => {
                let [length, start, step] = [0, 1, 2].map(|k| state.number(k).unwrap_or(0.0));
                Value::Sequence { length: length as usize, start, step }
            }
            // A wrapper holds the vector first, and so does `as.character` of numbers.
            Value::Pairs(parts) => parts.into_iter().next().unwrap_or_default().1.value,
            Value::List(parts) => parts.into_iter().next().unwrap_or_default().value,
            _ => return Err(format!("it has a vector that only its package can read, {class}")),
        };
        Ok(Object { value, attributes: self.tagged()? })
    }

    fn skip_byte_code(&mut self) -> Result<()> {
        let _instructions = self.item()?;
        for _constant in 0..self.stream.length()? {
            match self.stream.integer()? as u8 {
                kind::BCODE => self.nested(Self::skip_byte_code)?,
                other => self.skip_call(other)?,
            }
        }
        Ok(())
    }

    /// A constant of byte code, whose calls have a form of their own.
    fn skip_call(&mut self, mut next: u8) -> Result<()> {
        loop {
            if next == kind::BCREPDEF {
                let _place = self.stream.integer()?;
                next = self.stream.integer()? as u8;
            }
            match next {
                kind::BCREPREF => return self.stream.integer().map(drop),
                kind::ATTRLANG | kind::ATTRLIST => self.skip(2)?,
                kind::LANG | kind::LIST => self.skip(1)?,
                _ => return self.item().map(drop),
            };
            let head = self.stream.integer()? as u8;
            self.nested(|reader| reader.skip_call(head))?;
            next = self.stream.integer()? as u8;
        }
    }
}

//! A column of a Parquet file as cells, by its logical type.

use super::super::clock::Clock;
use super::super::writer::Cell;
use super::Result;
use super::pages::Pages;
use super::period::Period;
use bytes::Bytes;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit, Type};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::DataType;
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::schema::types::ColumnDescriptor;
use std::sync::Arc;

/// A longer text is no name of anything, and a dictionary could repeat it in every row.
const LONGEST_TEXT: usize = 200;

/// What a column's stored values stand for.
pub enum Meaning {
    Themselves,
    Periods(Period),
    /// With this many digits after the point.
    Decimals(i32),
    Ticks {
        a_second: i64,
        clock: Clock,
    },
}

impl Meaning {
    /// `all_ticks` reads the whole column. Moments in UTC need that if their zone has no name.
    pub fn of(
        field: &ColumnDescriptor,
        zone: Option<&String>,
        period: Option<Period>,
        all_ticks: impl FnOnce() -> Result<Vec<Option<i64>>>,
    ) -> Result<Self> {
        let (a_second, is_in_utc) = match (field.logical_type_ref(), field.converted_type()) {
            (Some(LogicalType::Timestamp(stamp)), _) => {
                let a_second = match stamp.unit {
                    TimeUnit::MILLIS => 1_000,
                    TimeUnit::MICROS => 1_000_000,
                    TimeUnit::NANOS => 1_000_000_000,
                };
                (a_second, stamp.is_adjusted_to_u_t_c)
            }
            (_, ConvertedType::TIMESTAMP_MILLIS) => (1_000, true),
            (_, ConvertedType::TIMESTAMP_MICROS) => (1_000_000, true),
            _ if field.physical_type() == Type::INT96 => (1, true),
            (_, ConvertedType::DATE) => return Ok(Self::Periods(Period::PartOfDay(1))),
            (_, ConvertedType::DECIMAL) => return Ok(Self::Decimals(field.type_scale())),
            _ => return Ok(period.map_or(Self::Themselves, Self::Periods)),
        };
        let clock = match zone.and_then(|zone| Clock::named(zone)) {
            Some(clock) => clock,
            None if is_in_utc => {
                Clock::of_moments(all_ticks()?.iter().flatten().map(|t| t.div_euclid(a_second)))
            }
            None => Clock::AS_WRITTEN,
        };
        Ok(Self::Ticks { a_second, clock })
    }

    fn of_integer(&self, stored: i64) -> Cell<'static> {
        match self {
            Self::Themselves => Cell::Whole(stored),
            // pandas' mark for no period.
            Self::Periods(_) if stored == i64::MIN => Cell::Missing,
            Self::Periods(period) => period.last_day(stored),
            Self::Decimals(scale) => decimal(stored.into(), *scale),
            Self::Ticks { a_second, clock } => clock.read(stored.div_euclid(*a_second)),
        }
    }

    fn of_bytes(&self, bytes: &[u8]) -> Cell<'static> {
        let Self::Decimals(scale) = self else {
            let start = &bytes[..bytes.len().min(LONGEST_TEXT)];
            return Cell::Text(String::from_utf8_lossy(start).into_owned().into());
        };
        let sign = if bytes.first().is_some_and(|&byte| byte >= 0x80) { -1 } else { 0 };
        decimal(bytes.iter().fold(sign, |digits, &byte| digits << 8 | i128::from(byte)), *scale)
    }
}

/// Parsed from text, to be the number that a CSV of it would give.
fn decimal(digits: i128, scale: i32) -> Cell<'static> {
    format!("{digits}e{}", -i64::from(scale)).parse().map_or(Cell::Missing, Cell::Number)
}

pub fn holds_reals(field: &ColumnDescriptor) -> bool {
    matches!(field.physical_type(), Type::FLOAT | Type::DOUBLE)
}

pub struct Column(ColumnReader);

impl Column {
    pub fn open(
        file: &Arc<Bytes>,
        chunk: &ColumnChunkMetaData,
        rows: usize,
        bytes_left: &mut usize,
    ) -> Result<Self> {
        if chunk.column_descr().logical_type_ref() == Some(&LogicalType::Float16) {
            return Err("its numbers have 16 bits, too few for prices".into());
        }
        let pages = Pages::unpack(file, chunk, rows, bytes_left)?;
        Ok(Self(get_column_reader(chunk.column_descr_ptr(), Box::new(pages))))
    }

    /// The next `rows` cells.
    pub fn read(&mut self, rows: usize, meaning: &Meaning) -> Result<Vec<Cell<'static>>> {
        use ColumnReader::*;
        Ok(match &mut self.0 {
            FloatColumnReader(reader) => cells(values(reader, rows, |x| x)?, single),
            DoubleColumnReader(reader) => cells(values(reader, rows, |x| x)?, Cell::Number),
            ByteArrayColumnReader(reader) => {
                cells(values(reader, rows, |x| x)?, |bytes| meaning.of_bytes(bytes.data()))
            }
            FixedLenByteArrayColumnReader(reader) => {
                cells(values(reader, rows, |x| x)?, |bytes| meaning.of_bytes(bytes.data()))
            }
            _ => cells(self.integers(rows)?, |stored| meaning.of_integer(stored)),
        })
    }

    pub fn integers(&mut self, rows: usize) -> Result<Vec<Option<i64>>> {
        use ColumnReader::*;
        match &mut self.0 {
            BoolColumnReader(reader) => values(reader, rows, i64::from),
            Int32ColumnReader(reader) => values(reader, rows, i64::from),
            Int64ColumnReader(reader) => values(reader, rows, |x| x),
            Int96ColumnReader(reader) => values(reader, rows, |x| x.to_seconds()),
            _ => Err("a column of moments holds no whole numbers".into()),
        }
    }
}

/// A number of 32 bits stands for the shortest decimal that gives it: 48.03, and not 48.029998.
fn single(number: f32) -> Cell<'static> {
    number.to_string().parse().map_or(Cell::Missing, Cell::Number)
}

fn cells<T>(values: Vec<Option<T>>, cell: impl Fn(T) -> Cell<'static>) -> Vec<Cell<'static>> {
    values.into_iter().map(|value| value.map_or(Cell::Missing, &cell)).collect()
}

/// The next values, with `None` for each null.
fn values<Stored: DataType, T>(
    reader: &mut ColumnReaderImpl<Stored>,
    rows: usize,
    convert: impl Fn(Stored::T) -> T,
) -> Result<Vec<Option<T>>> {
    let (mut levels, mut stored) = (vec![], vec![]);
    let (found, ..) = reader.read_records(rows, Some(&mut levels), None, &mut stored)?;
    if found != rows {
        return Err("a column is cut short".into());
    }
    // A column that cannot hold nulls has no levels.
    levels.resize(rows, 1);
    let mut stored = stored.into_iter().map(convert);
    Ok(levels.into_iter().map(|level| if level > 0 { stored.next() } else { None }).collect())
}

//! A column of a Parquet file as cells, by its logical type.

use super::super::clock::Clock;
use super::super::writer::Cell;
use super::pages::Pages;
use super::refusal;
use bytes::Bytes;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit, Type};
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::DataType;
use parquet::errors::Result;
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::schema::types::ColumnDescriptor;
use std::sync::Arc;

/// A longer text is no name of anything, and a dictionary could repeat it in every row.
const LONGEST_TEXT: usize = 200;

/// What a column's stored values stand for.
pub enum Meaning<'a> {
    Themselves,
    Days,
    /// With this many digits after the point.
    Decimals(i32),
    /// A zone that is not named is guessed from the first rows.
    Ticks {
        a_second: i64,
        zone: Option<&'a str>,
        clock: Option<Clock>,
    },
}

impl<'a> Meaning<'a> {
    pub fn of(field: &ColumnDescriptor, zone: Option<&'a str>) -> Self {
        let ticks = |a_second, is_in_utc: bool| {
            let is_local = !is_in_utc && zone.is_none();
            Self::Ticks { a_second, zone, clock: is_local.then_some(Clock::AsWritten) }
        };
        match (field.logical_type_ref(), field.converted_type()) {
            (Some(LogicalType::Timestamp(stamp)), _) => {
                let a_second = match stamp.unit {
                    TimeUnit::MILLIS => 1_000,
                    TimeUnit::MICROS => 1_000_000,
                    TimeUnit::NANOS => 1_000_000_000,
                };
                ticks(a_second, stamp.is_adjusted_to_u_t_c)
            }
            (_, ConvertedType::TIMESTAMP_MILLIS) => ticks(1_000, true),
            (_, ConvertedType::TIMESTAMP_MICROS) => ticks(1_000_000, true),
            (_, ConvertedType::DATE) => Self::Days,
            (_, ConvertedType::DECIMAL) => Self::Decimals(field.type_scale()),
            _ if field.physical_type() == Type::INT96 => ticks(1, true),
            _ => Self::Themselves,
        }
    }

    fn of_integers(&mut self, values: Vec<Option<i64>>) -> Vec<Cell<'static>> {
        match self {
            Self::Themselves => cells(values, Cell::Whole),
            Self::Days => cells(values, Cell::day),
            Self::Decimals(scale) => cells(values, |digits| decimal(digits.into(), *scale)),
            Self::Ticks { a_second, zone, clock } => {
                let seconds = |ticks: i64| ticks.div_euclid(*a_second);
                let sample = values.iter().flatten().map(|&ticks| seconds(ticks));
                let clock = clock.get_or_insert_with(|| Clock::of(*zone, sample));
                cells(values, |ticks| clock.read(seconds(ticks)))
            }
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
            return Err(refusal("its numbers have 16 bits, too few for prices"));
        }
        let pages = Pages::unpack(file, chunk, rows, bytes_left)?;
        Ok(Self(get_column_reader(chunk.column_descr_ptr(), Box::new(pages))))
    }

    /// The next `rows` cells.
    pub fn read(&mut self, rows: usize, meaning: &mut Meaning) -> Result<Vec<Cell<'static>>> {
        use ColumnReader::*;
        Ok(match &mut self.0 {
            BoolColumnReader(reader) => cells(values(reader, rows, i64::from)?, Cell::Whole),
            FloatColumnReader(reader) => cells(values(reader, rows, |x| x)?, Cell::Single),
            DoubleColumnReader(reader) => cells(values(reader, rows, |x| x)?, Cell::Number),
            Int32ColumnReader(reader) => meaning.of_integers(values(reader, rows, i64::from)?),
            Int64ColumnReader(reader) => meaning.of_integers(values(reader, rows, |x| x)?),
            Int96ColumnReader(reader) => {
                meaning.of_integers(values(reader, rows, |x| x.to_seconds())?)
            }
            ByteArrayColumnReader(reader) => {
                cells(values(reader, rows, |x| x)?, |bytes| meaning.of_bytes(bytes.data()))
            }
            FixedLenByteArrayColumnReader(reader) => {
                cells(values(reader, rows, |x| x)?, |bytes| meaning.of_bytes(bytes.data()))
            }
        })
    }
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
        return Err(refusal("a column is cut short"));
    }
    // A column that cannot hold nulls has no levels.
    levels.resize(rows, 1);
    let mut stored = stored.into_iter().map(convert);
    Ok(levels.into_iter().map(|level| if level > 0 { stored.next() } else { None }).collect())
}

//! Finds the tables among R's objects, and writes each as R's own `write.csv` would.

use super::super::table::Refusal;
use super::super::writer::{Cell, Writer};
use super::column::{Column, month_of, zone_of};
use super::object::{Object, Value};

/// Writes every table in `object`, which is called `path`. Gives their number.
pub fn write(object: &Object, path: &str, writer: &mut Writer) -> Result<usize, Refusal> {
    let members: Vec<(String, &Object)> = match &object.value {
        Value::List(_) if object.inherits("data.frame") => {
            return write_table(&data_frame(object), path, writer);
        }
        Value::List(members) => {
            let name = |place| object.name_of(place).unwrap_or_default();
            members.iter().enumerate().map(|(k, member)| (name(k), member)).collect()
        }
        Value::Pairs(members) => {
            members.iter().map(|(tag, member)| (tag.to_string(), member)).collect()
        }
        _ => return matrix(object).map_or(Ok(0), |table| write_table(&table, path, writer)),
    };
    let mut tables = 0;
    for (place, (name, member)) in members.into_iter().enumerate() {
        let name = if name.is_empty() { format!("[[{}]]", place + 1) } else { excerpt(&name) };
        let inner = if path.is_empty() { name } else { format!("{}${name}", excerpt(path)) };
        tables += write(member, &inner, writer)?;
    }
    Ok(tables)
}

/// The end of a name that is longer than anyone would read.
fn excerpt(name: &str) -> String {
    name[name.ceil_char_boundary(name.len().saturating_sub(200))..].into()
}

/// What stands before each row.
enum RowLabels<'a> {
    None,
    Numbers,
    Dates(Column<'a>),
    Names(Column<'a>),
    /// A monthly or quarterly `ts`.
    Periods {
        first_year: f64,
        a_year: f64,
    },
}

/// One column of a data frame, or all those of a matrix.
struct Block<'a> {
    values: Column<'a>,
    width: usize,
    /// Of a matrix's columns.
    headings: Option<Column<'a>>,
    name: Option<String>,
}

struct Table<'a> {
    rows: usize,
    labels: RowLabels<'a>,
    blocks: Vec<Block<'a>>,
}

/// The rows of a matrix or a vector, and the rest. `None` for an array, a list or a function.
fn block<'a>(object: &'a Object, name: Option<String>) -> Option<(usize, Block<'a>)> {
    let (rows, width) = match object.attribute("dim") {
        Some(sizes) if sizes.length() > 2 => return None,
        Some(sizes) => (sizes.number(0)? as usize, sizes.number(1).unwrap_or(1.0) as usize),
        None => (object.length(), 1),
    };
    let is_whole = object.length() > 0 && rows.checked_mul(width) == Some(object.length());
    let block = Block { values: Column::of(object), width, headings: names_along(object, 1), name };
    is_whole.then_some((rows, block))
}

fn names_along<'a>(object: &'a Object, dimension: usize) -> Option<Column<'a>> {
    let names = object.attribute("dimnames")?.members().get(dimension)?;
    (names.length() > 0).then(|| Column::of(names))
}

/// An xts, zoo, timeSeries or ts, a matrix, or a vector with names.
fn matrix<'a>(object: &'a Object) -> Option<Table<'a>> {
    let (rows, block) = block(object, None)?;
    let row_names = names_along(object, 0).or(object.attribute("names").map(Column::of));
    let periods = object.attribute("tsp").and_then(|span| span.number(0).zip(span.number(2)));
    let labels = match (dates_of(object), periods, row_names) {
        (Some(dates), ..) if dates.length() == rows => RowLabels::Dates(dates),
        (_, Some((first_year, a_year @ (4.0 | 12.0))), _) if first_year > 1000.0 => {
            RowLabels::Periods { first_year, a_year }
        }
        (.., Some(names)) => RowLabels::Names(names),
        _ if periods.is_some() || object.attribute("dim").is_some() => RowLabels::Numbers,
        _ => return None,
    };
    Some(Table { rows, labels, blocks: vec![block] })
}

fn dates_of<'a>(series: &'a Object) -> Option<Column<'a>> {
    if let Some(positions) = series.attribute("positions") {
        return Some(Column::of_seconds(positions, None));
    }
    let index = series.attribute("index")?;
    if !series.inherits("xts") {
        return Some(Column::of(index));
    }
    // An xts counts seconds whatever its class, and its dates are midnights in UTC.
    let class = index.attribute("tclass").or(series.attribute(".indexCLASS"));
    let is_of_dates = class.is_some_and(|class| class.has_string("Date"));
    let zone = if is_of_dates { None } else { zone_of(index).or(zone_of(series)) };
    Some(Column::of_seconds(index, zone))
}

fn data_frame<'a>(frame: &'a Object) -> Table<'a> {
    let columns = frame.members().iter().enumerate();
    let found: Vec<_> =
        columns.filter_map(|(place, column)| block(column, frame.name_of(place))).collect();
    let rows = found.first().map_or(0, |(rows, _)| *rows);
    let blocks: Vec<Block> =
        found.into_iter().filter(|(length, _)| *length == rows).map(|(_, block)| block).collect();
    let is_all_reals = frame.members().iter().all(|column| {
        matches!(column.value, Value::Reals(_)) && column.attribute("class").is_none()
    });
    let has_only_values = is_all_reals && !blocks.first().is_some_and(|first| first.is_whole(rows));
    let labels = match frame.attribute("row.names") {
        Some(names) if are_labels(names, frame, has_only_values) => {
            RowLabels::Names(Column::of(names))
        }
        _ if has_only_values => RowLabels::Numbers,
        _ => RowLabels::None,
    };
    Table { rows, labels, blocks }
}

/// Whole numbers are dates, as `read.csv(row.names = 1)` leaves them, if they are too large to be the rows of a
/// larger frame, and no column could say when.
fn are_labels(names: &Object, frame: &Object, has_only_values: bool) -> bool {
    const FIRST_YEAR: f64 = 1800.0;
    const FIRST_MONTH: f64 = 180_001.0;
    let is_plain = |column: &Object| {
        column.attribute("class").is_none() && !matches!(column.value, Value::Strings(_))
    };
    let least = if has_only_values { FIRST_YEAR } else { FIRST_MONTH };
    let are_dates = names.number(0).is_some_and(|first| first >= least);
    matches!(names.value, Value::Strings(_)) || (are_dates && frame.members().iter().all(is_plain))
}

impl<'a> Block<'a> {
    /// Whole numbers in a first column are dates such as 20240131, or codes of stocks.
    fn is_whole(&self, rows: usize) -> bool {
        (0..rows).all(|row| matches!(self.values.cell(row), Cell::Number(x) if x.fract() == 0.0))
    }

    fn heading(&'a self, column: usize, table: &'a str) -> Cell<'a> {
        match (self.name.as_deref(), &self.headings) {
            (Some(name), _) if self.width == 1 => Cell::text(name),
            (_, Some(headings)) => headings.cell(column),
            _ if self.width == 1 && !table.is_empty() => Cell::text(table),
            _ => {
                Cell::Text(format!("{}{}", self.name.as_deref().unwrap_or("V"), column + 1).into())
            }
        }
    }
}

impl<'a> RowLabels<'a> {
    fn heading(&self) -> Option<Cell<'a>> {
        match self {
            Self::None => None,
            Self::Dates(_) | Self::Periods { .. } => Some(Cell::text("Date")),
            Self::Numbers | Self::Names(_) => Some(Cell::Missing),
        }
    }

    fn cell(&self, row: usize) -> Option<Cell<'a>> {
        match self {
            Self::None => None,
            Self::Numbers => Some(Cell::Whole(row as i64 + 1)),
            Self::Dates(column) | Self::Names(column) => Some(column.cell(row)),
            Self::Periods { first_year, a_year } => {
                Some(month_of(first_year + row as f64 / a_year))
            }
        }
    }
}

fn write_table(table: &Table, path: &str, writer: &mut Writer) -> Result<usize, Refusal> {
    if table.rows == 0 {
        return Ok(0);
    }
    let width = table.blocks.iter().map(|block| block.width).fold(1, usize::saturating_add);
    writer.check_size(table.rows, width)?;
    let own_name = path.rsplit('$').next().unwrap_or(path);
    let columns =
        || table.blocks.iter().flat_map(|block| (0..block.width).map(move |k| (block, k)));
    let headings = columns().map(|(block, column)| block.heading(column, own_name));
    writer.row(table.labels.heading().into_iter().chain(headings))?;
    for row in 0..table.rows {
        let cells = columns().map(|(block, column)| block.values.cell(column * table.rows + row));
        writer.row(table.labels.cell(row).into_iter().chain(cells))?;
    }
    writer.end_table(path);
    Ok(1)
}

//! The schema that Arrow's writers, such as polars, add to a Parquet file. Parquet's own has no time zones.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use polars_arrow_format::ipc::planus::ReadAsRoot;
use polars_arrow_format::ipc::{FieldRef, MessageHeaderRef, MessageRef, TypeRef};
use std::collections::HashMap;

/// A mark and a length stand before the message.
const PREFIX_BYTES: usize = 8;

/// The zone of each column that names one.
pub fn zones(encoded: &str) -> Option<HashMap<String, String>> {
    let bytes = STANDARD.decode(encoded).ok()?;
    let message = MessageRef::read_as_root(bytes.get(PREFIX_BYTES..)?).ok()?;
    let MessageHeaderRef::Schema(schema) = message.header().ok()?? else { return None };
    let zone_of = |field: FieldRef| {
        let TypeRef::Timestamp(moments) = field.type_().ok()?? else { return None };
        Some((field.name().ok()??.into(), moments.timezone().ok()??.into()))
    };
    let fields = schema.fields().ok()??.iter().take(super::MOST_COLUMNS);
    Some(fields.flatten().filter_map(zone_of).collect())
}

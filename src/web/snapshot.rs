//! Data as one block of bytes, to hand from worker to worker: a line of JSON, then the series.

use super::to_json;
use crate::input::Data;
use js_sys::Uint8Array;

/// Writes straight into JavaScript's memory, so that wasm memory does not grow by a second copy.
pub fn write(data: &Data) -> Uint8Array {
    let assets = &data.market.assets;
    let has_levels: Vec<bool> = assets.iter().map(|asset| asset.fitted_levels.is_some()).collect();
    let head = to_json(&(data, has_levels)) + "\n";
    let mut all_series = vec![];
    for asset in assets {
        all_series.push(&asset.prices);
        all_series.extend(&asset.fitted_levels);
    }

    let column = 8 * data.market.rows();
    let snapshot = Uint8Array::new_with_length((head.len() + column * all_series.len()) as u32);
    snapshot.subarray(0, head.len() as u32).copy_from(head.as_bytes());
    for (k, series) in all_series.into_iter().enumerate() {
        let bytes: Vec<u8> = series.iter().flat_map(|value| value.to_le_bytes()).collect();
        let start = (head.len() + k * column) as u32;
        snapshot.subarray(start, start + column as u32).copy_from(&bytes);
    }
    snapshot
}

pub fn read(snapshot: &[u8]) -> Option<Data> {
    let end = snapshot.iter().position(|&byte| byte == b'\n')?;
    let (mut data, has_levels): (Data, Vec<bool>) =
        serde_json::from_str(str::from_utf8(&snapshot[..end]).ok()?).ok()?;
    let columns = snapshot[end + 1..].as_chunks::<8>().0.chunks_exact(data.market.rows());
    let mut all_series =
        columns.map(|column| column.iter().map(|&bytes| f64::from_le_bytes(bytes)).collect());
    for (asset, has_levels) in data.market.assets.iter_mut().zip(has_levels) {
        asset.prices = all_series.next()?;
        if has_levels {
            asset.fitted_levels = Some(all_series.next()?);
        }
    }
    Some(data)
}

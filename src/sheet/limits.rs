//! The size of the largest input, and the refusal of anything larger.

use crate::finding::{Error, Result};
use crate::text::grouped;

/// Of all files together, after unpacking.
pub const MOST_BYTES: usize = 512 << 20;
pub const MOST_ASSETS: usize = 10_000;
/// In one table, and in the aligned market.
pub const MOST_CELLS: usize = 50_000_000;
/// Files, archive members and sheets.
pub const MOST_FILES: usize = 30_000;

pub fn too_many_bytes(file: &str) -> Error {
    let cause = format!("the data is over the limit of {} MB after unpacking.", MOST_BYTES >> 20);
    Error::file(file, cause + " Leave out some stocks, years or columns.")
}

pub fn too_many_cells(file: &str) -> Error {
    refusal(file, MOST_CELLS, "cells")
}

pub fn check_cells(file: &str, cells: u64) -> Result<()> {
    if cells > MOST_CELLS as u64 { Err(too_many_cells(file)) } else { Ok(()) }
}

pub fn check_assets(file: &str, assets: usize) -> Result<()> {
    check(file, assets > MOST_ASSETS, MOST_ASSETS, "assets")
}

/// A few series beyond the limit leave room for indices.
pub fn check_series(file: &str, series: usize) -> Result<()> {
    check(file, series > MOST_ASSETS + 10, MOST_ASSETS, "assets")
}

pub fn check_files(file: &str, files: usize) -> Result<()> {
    check(file, files > MOST_FILES, MOST_FILES, "files")
}

fn check(file: &str, exceeded: bool, limit: usize, what: &str) -> Result<()> {
    if exceeded { Err(refusal(file, limit, what)) } else { Ok(()) }
}

fn refusal(file: &str, limit: usize, what: &str) -> Error {
    let cause = format!("the data is over the limit of {} {what}.", grouped(limit as f64, 0));
    Error::file(file, cause + " Leave out some stocks, years or columns.")
}

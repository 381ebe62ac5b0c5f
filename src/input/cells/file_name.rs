//! What a file's name says.

use crate::input::INSIDE;

fn base(name: &str) -> &str {
    let path = name.rsplit(INSIDE).next().unwrap_or(name);
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// What operating systems and spreadsheets leave in folders.
pub fn is_clutter(name: &str) -> bool {
    let base = base(name);
    let known =
        [".DS_Store", "Thumbs.db", "desktop.ini", ".gitattributes", ".gitignore"].contains(&base);
    known
        || name.contains("__MACOSX/")
        || ["._", "~$", ".~lock"].iter().any(|start| base.starts_with(start))
}

/// A file's name without its folder and format.
pub fn stem(name: &str) -> &str {
    const FORMATS: [&str; 19] = [
        "gz", "bz2", "xz", "zst", "csv", "tsv", "txt", "tab", "dat", "xls", "xlsx", "xlsm", "xlsb",
        "ods", "parquet", "pq", "rds", "rdata", "rda",
    ];
    let mut stem = base(name);
    while let Some((rest, ending)) = stem.rsplit_once('.')
        && FORMATS.contains(&ending.to_lowercase().as_str())
    {
        stem = rest;
    }
    stem
}

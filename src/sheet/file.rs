//! A file, and what its name says.

/// Joins the name of a file to that of a member or sheet inside it.
pub const INSIDE: &str = " › ";

/// A file's name and content. The name appears in messages, and names a lone series.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct File {
    /// With or without folders.
    pub name: String,
    /// Text, a workbook or an archive.
    pub bytes: Vec<u8>,
}

impl File {
    /// A file from its name and content.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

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

/// Nobody expects such a file to hold data.
pub fn is_documentation(name: &str) -> bool {
    let lower = base(name).to_lowercase();
    ["readme", "license", "licence", "notes"].iter().any(|word| lower.contains(word))
        || [".md", ".pdf", ".png", ".jpg", ".py", ".r", ".json", ".ipynb"]
            .iter()
            .any(|end| lower.ends_with(end))
}

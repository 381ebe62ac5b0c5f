//! What a file is, by its first bytes.

pub const WORKBOOK: &str = "workbook";

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Gzip,
    /// A rarer packing, by its name.
    Packed(&'static str),
    Zip,
    /// Its cells have types. It holds the format's name.
    Typed(&'static str),
    Plain,
}

impl Form {
    pub fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0x1f, 0x8b, ..] => Self::Gzip,
            [b'B', b'Z', b'h', _, b'1', b'A', b'Y', b'&', ..] => Self::Packed("bzip2"),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Self::Packed("xz"),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => Self::Packed("zstd"),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Self::Zip,
            [0xd0, 0xcf, 0x11, 0xe0, ..] => Self::Typed(WORKBOOK),
            [b'P', b'A', b'R', b'1', 0x15, ..] => Self::Typed("Parquet"),
            _ if is_of_r(bytes) => Self::Typed("R"),
            _ => Self::Plain,
        }
    }

    pub fn is_archive(self) -> bool {
        matches!(self, Self::Gzip | Self::Packed(_) | Self::Zip)
    }
}

/// A workspace, or one object. The forms that are not read count too, to be refused by name.
fn is_of_r(bytes: &[u8]) -> bool {
    let is_text_form = bytes.starts_with(b"A\n")
        && bytes.windows(8).take(16).any(|w| w == b"\n197888\n" || w == b"\n131840\n");
    is_text_form
        || matches!(
            bytes,
            [b'R', b'D', b'X' | b'A' | b'B', b'2'..=b'9', b'\n', _, b'\n', ..]
                | [b'X', b'\n', 0, 0, 0, ..]
                | [b'B', b'\n', _, 0, 0, 0, ..]
        )
}

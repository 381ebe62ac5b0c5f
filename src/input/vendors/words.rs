//! Lists of words, and how a heading is matched against them.

/// Lower case, with nothing but letters and digits.
pub fn squashed(heading: &str) -> String {
    let kept = heading.chars().take(80).filter(|c| c.is_alphanumeric());
    kept.flat_map(char::to_lowercase).collect()
}

/// Squashed words with a space between them, from the most trusted down.
#[derive(Clone, Copy)]
pub struct Words(pub &'static str);

impl Words {
    /// Joins lists, of which some may be empty. For a `static`: the text is never freed.
    pub(super) fn joined(lists: &[&str]) -> Self {
        let filled: Vec<&str> = lists.iter().copied().filter(|list| !list.is_empty()).collect();
        Self(filled.join(" ").leak())
    }

    pub fn iter(self) -> impl Iterator<Item = &'static str> {
        self.0.split(' ')
    }

    /// Whether a word is on the list exactly as it is spelt.
    pub fn lists(self, word: &str) -> bool {
        self.iter().any(|known| known == word)
    }

    pub fn rank(self, heading: &str) -> Option<usize> {
        let word = squashed(heading);
        self.iter().position(|known| known == word)
    }

    pub fn has(self, heading: &str) -> bool {
        self.rank(heading).is_some()
    }

    /// The column whose heading is the most trusted of these words.
    pub fn find<'a>(self, headings: impl IntoIterator<Item = (usize, &'a str)>) -> Option<usize> {
        let ranked = |(column, heading)| Some((self.rank(heading)?, column));
        let (_, column) = headings.into_iter().filter_map(ranked).min()?;
        Some(column)
    }
}

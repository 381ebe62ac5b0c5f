//! Lists of words, and how a heading is matched against them.

/// Lower case, with nothing but letters and digits.
pub fn squashed(heading: &str) -> String {
    let kept = heading.chars().take(80).filter(|c| c.is_alphanumeric());
    kept.flat_map(char::to_lowercase).collect()
}

/// A heading squashed and, if it is in two scripts as `收盘Close` is, each half of it.
pub fn readings(heading: &str) -> Vec<String> {
    let whole = squashed(heading);
    let is_other_script = |c: &char| *c >= '\u{370}' && !('\u{1e00}'..'\u{1f00}').contains(c);
    if whole.is_ascii() {
        return vec![whole];
    }
    let (other, latin): (String, String) = whole.chars().partition(is_other_script);
    let is_bilingual = !other.is_empty() && latin.chars().filter(|c| c.is_alphabetic()).count() > 2;
    if is_bilingual { vec![whole, other, latin] } else { vec![whole] }
}

/// Squashed words with a space between them, from the most trusted down.
#[derive(Clone, Copy, Debug)]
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
        self.place_of(word).is_some()
    }

    /// Where in the text a word stands.
    fn place_of(self, word: &str) -> Option<usize> {
        let (text, word) = (self.0.as_bytes(), word.as_bytes());
        let initial = *word.first().unwrap_or(&b' ');
        memchr::memchr_iter(initial, text).find(|&at| {
            let starts_a_word = at == 0 || text[at - 1] == b' ';
            starts_a_word && matches!(text[at..].strip_prefix(word), Some([] | [b' ', ..]))
        })
    }

    /// The least is the most trusted.
    pub fn rank(self, heading: &str) -> Option<usize> {
        readings(heading).iter().find_map(|word| self.place_of(word))
    }

    /// Whether one of these words is anywhere in a text.
    pub fn are_in(self, text: &str) -> bool {
        let text = squashed(text);
        self.iter().any(|part| text.contains(part))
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

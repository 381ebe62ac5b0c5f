//! Numbers and lists as they appear in messages and labels.

/// "A, B, C and 4 more".
pub fn some_of<T: AsRef<str>>(items: &[T]) -> String {
    const SHOWN: usize = 5;
    let shown: Vec<&str> = items.iter().take(SHOWN).map(AsRef::as_ref).collect();
    match items.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// The different texts, in order.
pub fn distinct<'a>(texts: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut set = std::collections::BTreeSet::new();
    set.extend(texts);
    set.into_iter().collect()
}

/// The texts in their order, without any that came before.
pub fn each_once(mut texts: Vec<String>) -> Vec<String> {
    let mut seen = std::collections::BTreeSet::new();
    texts.retain(|text| seen.insert(text.clone()));
    texts
}

/// "1 row", "2 rows".
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number as f64, 0), if number == 1 { "" } else { "s" })
}

/// A number with thousands marks. A half rounds away from zero, as it does on the page.
pub fn grouped(number: f64, decimals: usize) -> String {
    // Formatting sends an exact half to the even digit. Only a number this coarse can be one.
    let is_coarse = (number * f64::from(2 << decimals)).fract() == 0.0 && number.abs() < 1e9;
    let size = if is_coarse { number.abs().next_up() } else { number.abs() };
    let plain = format!("{size:.decimals$}");
    let whole = plain.find('.').unwrap_or(plain.len());
    let negative = number < 0.0 && plain.bytes().any(|digit| matches!(digit, b'1'..=b'9'));
    let mut text = String::from(if negative { "−" } else { "" });
    for (at, digit) in plain.char_indices() {
        if at > 0 && at < whole && (whole - at).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// At most `decimals` decimals, without trailing zeros.
pub fn brief(number: f64, decimals: usize) -> String {
    let text = grouped(number, decimals);
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}

/// A fraction as a percentage.
pub fn percent(fraction: f64) -> String {
    format!("{}%", brief(fraction * 100.0, 2))
}

/// The same with two decimals always.
pub fn exact_percent(fraction: f64) -> String {
    grouped(100.0 * fraction, 2) + "%"
}

/// The same with a plus sign too.
pub fn signed(fraction: f64) -> String {
    format!("{}{}", if fraction >= 5e-5 { "+" } else { "" }, exact_percent(fraction))
}

/// An interval of fractions.
pub fn range([low, high]: [f64; 2]) -> String {
    format!("{} to {}", exact_percent(low), exact_percent(high))
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// A user's text in quotes, cut to a length that suits a message.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().filter(|c| !c.is_control()).take(60).collect();
    format!("\"{shown}{}\"", if text.chars().nth(60).is_some() { "…" } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped_and_never_negative_zero() {
        assert_eq!(grouped(-1234567.891, 2), "−1,234,567.89");
        assert_eq!(grouped(-0.001, 1), "0.0");
        assert_eq!(brief(100.0, 2), "100");
        assert_eq!(percent(0.8), "80%");
    }

    #[test]
    fn a_half_rounds_away_from_zero_and_nothing_else_moves() {
        let written = [(100.5, 0), (-2.5, 0), (0.125, 2), (1234.0, 2), (0.0, 1), (2.4999, 0)];
        let written = written.map(|(number, decimals)| grouped(number, decimals));
        assert_eq!(written, ["101", "−3", "0.13", "1,234.00", "0.0", "2"]);
    }
}

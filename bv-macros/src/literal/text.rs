//! The strings in a segment, and the hex digits in them.

use bytevector_runtime::reader::Excerpt;

use super::words::Word;

/// The value of a Rust string literal, if `word` is one.
pub(super) fn string(word: &Word) -> Option<String> {
    // syn unescapes a character at a time, which is slow on a large literal that has no escapes.
    if let Some(plain) = word
        .text
        .strip_prefix('"')
        .and_then(|text| text.strip_suffix('"'))
        && ['\\', '"', '\r']
            .iter()
            .all(|&special| !plain.contains(special))
    {
        return Some(plain.into());
    }
    match word.literal()? {
        syn::Lit::Str(string) if string.suffix().is_empty() => Some(string.value()),
        _ => None,
    }
}

/// The value of a Rust byte string literal, if `word` is one.
pub(super) fn byte_string(word: &Word) -> Option<Vec<u8>> {
    match word.literal()? {
        syn::Lit::ByteStr(string) if string.suffix().is_empty() => Some(string.value()),
        _ => None,
    }
}

/// Pairs of hex digits. Whitespace may stand between pairs but not inside one, so that `"d a"` is
/// never taken for the one byte `da`.
pub(super) fn hex(text: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    for run in text.split_whitespace() {
        let mut high = None;
        for character in run.chars() {
            let Some(digit) = character.to_digit(16) else {
                let character = character.to_string();
                let (character, run) = (Excerpt(&character), Excerpt(run));
                return Err(format!(
                    "{character} in {run} is not a hex digit: write bytes as in \"0d 0a\""
                ));
            };
            match high.take() {
                Some(high) => bytes.push((high * 16 + digit) as u8),
                None => high = Some(digit),
            }
        }
        if high.is_some() {
            return Err(format!(
                "{} has an odd number of hex digits: write two for each byte",
                Excerpt(run)
            ));
        }
    }
    Ok(bytes)
}

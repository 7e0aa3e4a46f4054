//! The syntax of numbers.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    Single(u64),
    Double(u64),
}

/// Reads the standard's forms and Gforth's: `-12`, `#12`, `&12`, `$-C`, `-$C`, `0xC`, `%1100`,
/// `'c'` and `'c`. A point anywhere makes a double. What is too large wraps round.
pub fn parse(text: &[u8], base: u32) -> Option<Number> {
    if let [b'\'', character] | [b'\'', character, b'\''] = text {
        return Some(Number::Single((*character).into()));
    }
    let unsigned = text.strip_prefix(b"-");
    let (base, rest) = match unsigned.unwrap_or(text) {
        [b'#' | b'&', rest @ ..] => (10, rest),
        [b'$', rest @ ..] => (16, rest),
        [b'%', rest @ ..] => (2, rest),
        [b'0', b'x' | b'X', rest @ ..] if base <= 33 => (16, rest),
        rest => (base, rest),
    };
    let (negative, digits) = match rest {
        [b'-', digits @ ..] if unsigned.is_none() => (true, digits),
        digits => (unsigned.is_some(), digits),
    };
    if digits.first().is_none_or(|&first| first == b'.') {
        return None;
    }
    let mut value = 0u64;
    for &character in digits.iter().filter(|&&character| character != b'.') {
        let digit = char::from(character).to_digit(36).filter(|&digit| digit < base)?;
        value = value.wrapping_mul(base.into()).wrapping_add(digit.into());
    }
    let value = if negative { value.wrapping_neg() } else { value };
    Some(if digits.contains(&b'.') { Number::Double(value) } else { Number::Single(value) })
}

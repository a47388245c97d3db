//! Punycode (RFC 3492), in lower case. The functions give `None` for bad input or an overflow.

const DIGITS: &[u8; 36] = b"abcdefghijklmnopqrstuvwxyz0123456789";
const BASE: u32 = 36;
const INITIAL_BIAS: u32 = 72;
const FIRST_NON_ASCII: u32 = 128;

/// For each digit of a number, the value below which it is the last one.
fn thresholds(bias: u32) -> impl Iterator<Item = u32> {
    (1..).map(move |place| (place * BASE).saturating_sub(bias).clamp(1, 26))
}

/// The bias after a `delta` that made the text `length` characters long (section 6.1).
fn adapt(delta: u32, length: u32, is_first: bool) -> u32 {
    let mut delta = delta / if is_first { 700 } else { 2 };
    delta += delta / length;
    let mut bias = 0;
    while delta > 455 {
        (delta, bias) = (delta / (BASE - 1), bias + BASE);
    }
    bias + BASE * delta / (delta + 38)
}

pub(super) fn decode(encoded: &str) -> Option<String> {
    let (ascii, deltas) = encoded.rsplit_once('-').unwrap_or(("", encoded));
    let mut text: Vec<char> = ascii.chars().collect();
    let (mut code, mut position, mut bias) = (FIRST_NON_ASCII, 0u32, INITIAL_BIAS);
    let mut digits = deltas.bytes();
    while digits.len() > 0 {
        let (is_first, mut delta, mut weight) = (digits.len() == deltas.len(), 0u32, 1u32);
        for threshold in thresholds(bias) {
            let byte = digits.next()?;
            let digit = DIGITS.iter().position(|it| *it == byte)? as u32;
            delta = delta.checked_add(digit.checked_mul(weight)?)?;
            if digit < threshold {
                break;
            }
            weight = weight.checked_mul(BASE - threshold)?;
        }
        let length = u32::try_from(text.len() + 1).ok()?;
        bias = adapt(delta, length, is_first);
        position = position.checked_add(delta)?;
        code = code.checked_add(position / length)?;
        position %= length;
        text.insert(position as usize, char::from_u32(code)?);
        position += 1;
    }
    Some(text.into_iter().collect())
}

pub(super) fn encode(text: &str) -> Option<String> {
    let mut encoded: String = text.chars().filter(char::is_ascii).collect();
    let ascii_length = u32::try_from(encoded.len()).ok()?;
    encoded.extend((ascii_length > 0).then_some('-'));
    let codes = || text.chars().map(u32::from);
    let (mut least, mut length, mut delta, mut bias) =
        (FIRST_NON_ASCII, ascii_length, 0u32, INITIAL_BIAS);
    while let Some(next) = codes().filter(|code| *code >= least).min() {
        delta = delta.checked_add((next - least).checked_mul(length + 1)?)?;
        for code in codes().filter(|code| *code <= next) {
            if code < next {
                delta = delta.checked_add(1)?;
                continue;
            }
            push_number(&mut encoded, delta, bias);
            bias = adapt(delta, length + 1, length == ascii_length);
            (delta, length) = (0, length + 1);
        }
        (delta, least) = (delta + 1, next + 1);
    }
    Some(encoded)
}

fn push_number(encoded: &mut String, mut number: u32, bias: u32) {
    for threshold in thresholds(bias) {
        let Some(above) = number.checked_sub(threshold) else { break };
        encoded.push(DIGITS[(threshold + above % (BASE - threshold)) as usize].into());
        number = above / (BASE - threshold);
    }
    encoded.push(DIGITS[number as usize].into());
}

//! The one place where a number becomes digits.

use crate::math::power_of_ten;

/// Beyond these, a value's digits no longer fit a whole number exactly.
const LARGEST_SCALED: f64 = 1e15;
const MOST_DECIMALS: usize = 20;

/// As it stands, the form for CSV.
pub fn plain_number(value: f64, decimals: usize) -> String {
    let mut text = String::new();
    push_number(&mut text, value, decimals);
    text
}

/// With at most so many decimals, and no trailing zeros.
pub fn short_number(value: f64, decimals: usize) -> String {
    let mut text = String::new();
    push_short_number(&mut text, value, decimals);
    text
}

pub fn push_short_number(text: &mut String, value: f64, decimals: usize) {
    push_number(text, value, decimals);
    if decimals > 0 {
        let digits = text.bytes().rposition(|byte| byte != b'0').unwrap_or(0);
        text.truncate(if text.as_bytes()[digits] == b'.' { digits } else { digits + 1 });
    }
}

/// Long tables spend much of their time here, so it does without `format!`.
fn push_number(text: &mut String, value: f64, decimals: usize) {
    let scaled = (value.abs() * power_of_ten(decimals as i32)).round();
    if scaled >= LARGEST_SCALED || decimals > MOST_DECIMALS {
        text.push_str(&format!("{value:.decimals$}"));
        return;
    }
    let mut rest = scaled as u64;
    let mut backwards = [b'0'; MOST_DECIMALS + 1];
    let mut count = 0;
    while rest > 0 {
        backwards[count] += (rest % 10) as u8;
        rest /= 10;
        count += 1;
    }
    if value < 0.0 && count > 0 {
        text.push('-');
    }
    for place in (0..count.max(decimals + 1)).rev() {
        text.push(backwards[place].into());
        if place == decimals && decimals > 0 {
            text.push('.');
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_padded_rounded_and_trimmed() {
        let cases = [
            (0.0, 0, "0", "0"),
            (120.0, 2, "120.00", "120"),
            (-0.004, 2, "0.00", "0"),
            (-0.05, 3, "-0.050", "-0.05"),
            (99.96, 1, "100.0", "100"),
            (2e15, 1, "2000000000000000.0", "2000000000000000"),
        ];
        for (value, decimals, plain, short) in cases {
            assert_eq!(plain_number(value, decimals), plain);
            assert_eq!(short_number(value, decimals), short);
        }
    }
}

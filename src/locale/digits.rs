//! The one place where a number becomes digits.

use crate::math::power_of_ten;

/// Beyond these, a value's digits no longer fit a whole number exactly.
const LARGEST_SCALED: f64 = 1e15;
const MOST_DECIMALS: usize = 20;

/// With a full stop and an ASCII minus sign, as in CSV.
pub fn plain_number(value: f64, decimals: usize) -> String {
    let Some(digits) = scaled(value, decimals) else { return format!("{value:.decimals$}") };
    let mut text = String::new();
    push_digits(&mut text, value < 0.0, digits, decimals);
    text
}

/// With at most so many decimals, and no trailing zeros.
pub fn short_number(value: f64, decimals: usize) -> String {
    let mut text = String::new();
    push_short_number(&mut text, value, decimals);
    text
}

pub fn push_short_number(text: &mut String, value: f64, mut decimals: usize) {
    let Some(mut digits) = scaled(value, decimals) else {
        let long = format!("{value:.decimals$}");
        let trimmed = if decimals > 0 { long.trim_end_matches('0').trim_end_matches('.') } else { &long };
        text.push_str(trimmed);
        return;
    };
    while decimals > 0 && digits % 10 == 0 {
        digits /= 10;
        decimals -= 1;
    }
    push_digits(text, value < 0.0, digits, decimals);
}

/// A value's digits as a whole number, with a half rounded up.
fn scaled(value: f64, decimals: usize) -> Option<u64> {
    let exact = value.abs() * power_of_ten(decimals as i32);
    if exact >= LARGEST_SCALED || decimals > MOST_DECIMALS {
        return None;
    }
    let whole = exact as i64;
    let rounded = if exact - whole as f64 >= 0.5 { whole + 1 } else { whole };
    Some(rounded as u64)
}

/// Long tables spend much of their time here, so it does without `format!`.
fn push_digits(text: &mut String, is_negative: bool, mut digits: u64, decimals: usize) {
    if is_negative && digits > 0 {
        text.push('-');
    }
    let mut backwards = [b'0'; MOST_DECIMALS + 1];
    let mut count = 0;
    while digits > 0 {
        backwards[count] += (digits % 10) as u8;
        digits /= 10;
        count += 1;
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

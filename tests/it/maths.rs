//! Reads the formulas at a sheet's foot as a student would, and works them out.

use std::collections::HashMap;
use std::sync::OnceLock;

use airsheet::{Format, Options, Spec, Templates};

use crate::page::Page;
use crate::support::{Desk, exp, ln, number, pow};

/// A sheet's first page, with each formula printed as its source between two marks.
pub struct Printed {
    pub words: String,
    /// Each with whether it holds only below freezing, its left side and its right side.
    formulas: Vec<(bool, String, String)>,
}

fn templates_that_show_the_source() -> Templates {
    static TEMPLATES: OnceLock<Templates> = OnceLock::new();
    let write = || {
        let desk = Desk::new();
        let built_in = include_str!("../../templates/page.typ");
        let changed = built_in.replace("eval(piece.maths, mode: \"math\")", "\"⟦\" + piece.maths + \"⟧\"");
        desk.write("page.typ", changed.replace("area.width * 2mm", "area.width * 9mm"));
        Templates::with_overrides(desk.path("")).unwrap()
    };
    TEMPLATES.get_or_init(write).clone()
}

impl Printed {
    pub fn of(sheet: &str) -> Self {
        let spec = Spec::parse(&format!("sheets: [{{ name: s, notes: full, {sheet} }}]"), "s.yaml").unwrap();
        let options = Options::default().formats([Format::Svg]).templates(templates_that_show_the_source());
        let files = airsheet::render(&spec, &options).unwrap().files;
        let words = Page::parse(&files.iter().find(|file| file.path == "s.svg").unwrap().bytes).words();
        // A formula that runs on to the next line starts there with an empty string.
        let joined = words.replace("⟧ ⟦\"\"", "").replace("\\/", "/");
        let sources = joined.split('⟦').skip(1).map(|rest| rest.split('⟧').next().unwrap());
        let formula = |source: &str| {
            let (condition, rest) = source.split_once(": quad").unwrap_or(("", source));
            let (left, right) = rest.split_once(" = ").unwrap();
            (!condition.is_empty(), left.trim().to_owned(), right.to_owned())
        };
        Self { formulas: sources.map(formula).collect(), words }
    }

    /// The numbers of the worked example, each with the size of its last digit.
    pub fn example(&self) -> Vec<(f64, f64)> {
        let text = self.words.split_once("Example ").unwrap().1;
        let figure = |word: &str| {
            let word = word.trim_end_matches(['.', ',', ';']);
            let decimals = word.split_once('.').map_or(0, |(_, decimals)| decimals.len());
            Some((word.replace('−', "-").parse().ok()?, pow(10.0, -(decimals as f64))))
        };
        text.split(' ').filter_map(figure).collect()
    }

    /// The number that follows some words, with its power of ten if it has one.
    pub fn after(&self, lead: &str) -> f64 {
        let rest = self.words.split_once(lead).unwrap_or_else(|| panic!("no `{lead}` in {}", self.words)).1;
        let words: Vec<&str> = rest.split(' ').take(3).collect();
        let mantissa = number(words[0].trim_end_matches(['.', ',', ';']));
        let Some(raised) = words[2].strip_prefix("10⁻").filter(|_| words[1] == "×") else {
            return mantissa;
        };
        mantissa / pow(10.0, "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|c| raised.starts_with(c)).unwrap() as f64)
    }

    /// The value of a symbol by its printed formula. `is_cold` prefers one for below freezing.
    pub fn solve(&self, symbol: &str, is_cold: bool, known: &[(&str, f64)]) -> f64 {
        let defines = |left: &str| {
            left == symbol
                || left.starts_with('l') && left[2..].trim_start_matches([' ', '(']).starts_with(symbol)
        };
        let candidates = || self.formulas.iter().filter(|(_, left, _)| defines(left));
        let found = candidates().find(|(cold, ..)| *cold == is_cold).or(candidates().next());
        let (_, left, right) = found.unwrap_or_else(|| panic!("no formula for {symbol} in {}", self.words));
        let mut values: HashMap<String, f64> =
            known.iter().map(|&(name, value)| (name.to_owned(), value)).collect();
        let (right, aside) = right.split_once(", quad ").unwrap_or((right, ""));
        if let Some((name, definition)) = aside.split_once(" = ") {
            values.insert(name.to_owned(), evaluate(definition, &values));
        }
        let mut right = right.to_owned();
        // A saturation value at the wet bulb is given under its whole name.
        for name in ["e_w", "e_i", "W_w", "W_i"] {
            right = right.replace(&format!("{name} (t')"), "at_bulb");
        }
        let value = evaluate(&right, &values);
        let divisor =
            left.split_once('/').map_or(1.0, |(_, rest)| evaluate(rest.trim_end_matches(')'), &values));
        match &left[..2.min(left.len())] {
            "ln" => divisor * exp(value),
            "lg" => divisor * pow(10.0, value),
            _ => value,
        }
    }
}

/// Products and quotients go from left to right, as at school.
pub fn evaluate(source: &str, values: &HashMap<String, f64>) -> f64 {
    let mut tokens = Vec::new();
    let mut rest = source.trim();
    while let Some(first) = rest.chars().next() {
        let is_word = |c: char| c.is_ascii_alphanumeric() || "_'.\"".contains(c);
        let end =
            if is_word(first) { rest.find(|c| !is_word(c)).unwrap_or(rest.len()) } else { first.len_utf8() };
        tokens.push(rest[..end].trim_matches('"'));
        rest = rest[end..].trim_start();
    }
    tokens.reverse();
    let mut parser = Parser { tokens, values };
    let value = parser.sum();
    assert!(parser.tokens.is_empty(), "{source}");
    value
}

struct Parser<'a> {
    /// The next is the last.
    tokens: Vec<&'a str>,
    values: &'a HashMap<String, f64>,
}

impl Parser<'_> {
    fn takes(&mut self, options: &[&str]) -> bool {
        self.tokens.pop_if(|token| options.contains(token)).is_some()
    }

    fn sum(&mut self) -> f64 {
        let mut total = 0.0;
        while self.tokens.last().is_some_and(|token| *token != ")") {
            self.takes(&["+"]);
            total += if self.takes(&["-", "−"]) { -self.product() } else { self.product() };
        }
        total
    }

    fn product(&mut self) -> f64 {
        let mut value = self.power();
        while self.tokens.last().is_some_and(|token| !["+", "-", "−", ")"].contains(token)) {
            self.takes(&["times"]);
            value *= if self.takes(&["/"]) { 1.0 / self.power() } else { self.power() };
        }
        value
    }

    fn power(&mut self) -> f64 {
        let base = self.atom();
        if self.takes(&["^"]) { pow(base, self.atom()) } else { base }
    }

    fn atom(&mut self) -> f64 {
        match self.tokens.pop().unwrap() {
            "(" => {
                let inner = self.sum();
                assert!(self.takes(&[")"]));
                inner
            }
            "exp" => exp(self.atom()),
            "ln" => ln(self.atom()),
            "lg" => libm::log10(self.atom()),
            "tanh" => libm::tanh(self.atom()),
            word => word
                .parse()
                .unwrap_or_else(|_| *self.values.get(word).unwrap_or_else(|| panic!("no value of {word}"))),
        }
    }
}

//! A page read back from its SVG.

use std::collections::HashMap;

use kurbo::{Affine, Point, Vec2};

use crate::support::number;

#[derive(Clone, Debug)]
pub struct Line {
    /// `data-line`, or else `data-name`.
    pub family: String,
    pub value: Option<f64>,
    pub parts: Vec<Vec<Point>>,
    pub width: f64,
}

impl Line {
    pub fn points(&self) -> impl Iterator<Item = Point> + '_ {
        self.parts.iter().flatten().copied()
    }

    /// The corners and the middle of each segment, where a polyline strays most.
    pub fn probes(&self) -> Vec<Point> {
        self.points()
            .chain(self.parts.iter().flat_map(|part| part.windows(2).map(|pair| pair[0].midpoint(pair[1]))))
            .collect()
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.parts[0][0], self.points().last().unwrap()]
    }
}

#[derive(Clone, Debug)]
pub struct Text {
    pub text: String,
    pub origin: Point,
    pub direction: Vec2,
    pub size: f64,
    pub length: f64,
}

impl Text {
    /// Round its digits and capitals.
    pub fn corners(&self) -> [Point; 4] {
        let (along, up) = (self.direction * self.length, -self.direction.turn_90() * 0.73 * self.size);
        [self.origin, self.origin + along, self.origin + along + up, self.origin + up]
    }

    pub fn centre(&self) -> Point {
        self.corners()[0].midpoint(self.corners()[2])
    }

    pub fn touches(&self, other: &Self) -> bool {
        let extent = |text: &Self, axis: Vec2| {
            text.corners()
                .iter()
                .map(|corner| corner.to_vec2().dot(axis))
                .fold((f64::MAX, f64::MIN), |(a, b), x| (a.min(x), b.max(x)))
        };
        let axes = [self.direction, self.direction.turn_90(), other.direction, other.direction.turn_90()];
        axes.into_iter().all(|axis| {
            extent(self, axis).0 < extent(other, axis).1 - 0.03
                && extent(other, axis).0 < extent(self, axis).1 - 0.03
        })
    }
}

/// A glyph that shows.
#[derive(Clone, Debug)]
pub struct Glyph {
    /// Its outline and its scale.
    pub shape: (String, String),
    pub origin: Point,
    pub colour: String,
}

pub struct Page {
    pub source: String,
    pub glyphs: Vec<Glyph>,
    /// Each path's family or name, if it has one, and how it is painted.
    pub styles: Vec<String>,
    pub size: (f64, f64),
    pub lines: Vec<Line>,
    pub texts: Vec<Text>,
}

impl Page {
    pub fn parse(bytes: &[u8]) -> Self {
        let source = String::from_utf8(bytes.to_vec()).unwrap();
        let document = roxmltree::Document::parse(&source).unwrap();
        let svg = document.root_element();
        let size =
            ["width", "height"].map(|side| number(svg.attribute(side).unwrap().strip_suffix("mm").unwrap()));
        assert_eq!(svg.attribute("viewBox").unwrap(), format!("0 0 {} {}", size[0], size[1]));
        let lines = document.descendants().filter_map(line).collect();
        let texts = document.descendants().filter(|node| node.has_tag_name("text")).map(text).collect();
        let (defined, drawn): (Vec<_>, Vec<_>) = document
            .descendants()
            .filter(|node| node.has_tag_name("path"))
            .partition(|node| node.ancestors().any(|node| node.has_tag_name("defs")));
        let shapes: HashMap<&str, roxmltree::Node<'_, '_>> =
            defined.into_iter().filter_map(|node| Some((node.attribute("id")?, node))).collect();
        let glyphs = document
            .descendants()
            .filter(|node| node.has_tag_name("use"))
            .map(|node| glyph(node, &shapes))
            .collect();
        let styles = drawn.into_iter().map(style).collect();
        Self { size: size.into(), lines, texts, glyphs, styles, source }
    }

    /// The colour that each text shows in. The tests read the unseen text, so this checks that the
    /// glyphs spell it, in its place: one outline is always one character.
    pub fn text_colours(&self) -> Vec<&str> {
        let mut glyphs = self.glyphs.iter();
        let mut spelling = HashMap::new();
        let mut colours = Vec::new();
        for text in &self.texts {
            let mut colour = "";
            for letter in text.text.chars().filter(|&c| !c.is_whitespace() && c != '\u{2061}') {
                let glyph = glyphs.next().unwrap_or_else(|| panic!("{text:?} does not show"));
                let offset = glyph.origin - text.origin;
                let is_on_it =
                    offset.cross(text.direction).abs() < 0.3 * text.size && offset.length() <= text.length;
                assert!(is_on_it, "{text:?} does not show");
                assert_eq!(*spelling.entry(&glyph.shape).or_insert(letter), letter, "in {text:?}");
                colour = &glyph.colour;
            }
            colours.push(colour);
        }
        assert!(glyphs.next().is_none());
        colours
    }

    pub fn family(&self, family: &str) -> Vec<&Line> {
        let mut lines: Vec<&Line> = self.lines.iter().filter(|line| line.family == family).collect();
        lines.sort_by(|a, b| a.value.partial_cmp(&b.value).unwrap());
        lines
    }

    pub fn values(&self, family: &str) -> Vec<f64> {
        self.family(family).iter().filter_map(|line| line.value).collect()
    }

    pub fn line(&self, family: &str, value: f64) -> &Line {
        self.family(family)
            .into_iter()
            .find(|line| line.value == Some(value))
            .unwrap_or_else(|| panic!("no {family} {value}"))
    }

    /// All its words, in the order they were drawn.
    pub fn words(&self) -> String {
        self.texts.iter().map(|text| text.text.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// Level text as the eye reads it: line by line, from left to right.
    pub fn rows(&self) -> Vec<String> {
        let mut level: Vec<&Text> = self.texts.iter().filter(|text| text.direction.y == 0.0).collect();
        level.sort_by(|a, b| a.origin.y.total_cmp(&b.origin.y));
        let row = |row: &mut [&Text]| {
            row.sort_by(|a, b| a.origin.x.total_cmp(&b.origin.x));
            row.iter().map(|text| text.text.as_str()).collect::<Vec<_>>().join(" ")
        };
        level.chunk_by_mut(|a, b| b.origin.y - a.origin.y < 0.3).map(row).collect()
    }

    /// Whether a line of the family has its value printed on it, or on a scale near one of its ends.
    pub fn labels(&self, line: &Line) -> bool {
        let says_value = |text: &&Text| {
            text.text.trim_end_matches(" %").replace('−', "-").replace(',', ".").parse().ok() == line.value
        };
        let is_near =
            |text: &Text| line.points().any(|point| point.distance(text.centre()) < 9.0 * text.size);
        self.texts.iter().filter(says_value).any(is_near)
    }

    /// No text is tiny, near the edge or on other text, and no line is too fine to print.
    #[track_caller]
    pub fn assert_printable(&self, context: &str) {
        for (index, text) in self.texts.iter().enumerate() {
            assert!(text.size >= 5.0 * 25.4 / 72.0 - 0.006, "{context}: {text:?} is too small");
            let is_inside = |corner: &Point| {
                (7.9..=self.size.0 - 7.9).contains(&corner.x) && (7.9..=self.size.1 - 7.9).contains(&corner.y)
            };
            assert!(text.corners().iter().all(is_inside), "{context}: {text:?} is in the margin");
            // The pieces of a formula nest in one another.
            let is_piece = |text: &Text| {
                text.text.chars().count() < 3 && !text.text.starts_with(|c: char| c.is_ascii_digit())
                    || text.text.contains('\u{2061}')
            };
            let other = self.texts[..index].iter().find(|other| {
                other.origin.distance(text.origin) < other.length + text.length + 5.0
                    && !is_piece(other)
                    && other.touches(text)
            });
            assert!(other.is_none() || is_piece(text), "{context}: {text:?} touches {other:?}");
        }
        assert!(
            self.lines.iter().all(|line| line.value.is_none() || line.width >= 0.08),
            "{context}: a line is too fine"
        );
    }
}

fn line(node: roxmltree::Node<'_, '_>) -> Option<Line> {
    let family = node.attribute("data-line").or(node.attribute("data-name"))?.to_owned();
    assert!(node.ancestors().all(|node| !node.has_attribute("transform")));
    let mut parts: Vec<Vec<Point>> = Vec::new();
    let mut words =
        node.attribute("d")?.split(' ').filter(|word| *word != "Z" || node.has_attribute("data-line"));
    while let Some(command) = words.next() {
        let point = Point::new(number(words.next()?), number(words.next()?));
        match command {
            "M" => parts.push(vec![point]),
            "L" => parts.last_mut()?.push(point),
            other => panic!("`{other}` is not an absolute M or L"),
        }
    }
    Some(Line {
        family,
        value: node.attribute("data-value").map(number),
        parts,
        width: node.attribute("stroke-width").map_or(0.0, number),
    })
}

fn style(node: roxmltree::Node<'_, '_>) -> String {
    let names = ["data-line", "data-name", "fill", "stroke", "stroke-width", "stroke-dasharray"];
    let given = names.iter().filter_map(|name| node.attribute(*name)).filter(|value| *value != "none");
    given.collect::<Vec<_>>().join(" ")
}

fn matrix(node: roxmltree::Node<'_, '_>) -> Option<Affine> {
    let values = node.attribute("transform")?.trim_start_matches("matrix(").trim_end_matches(')');
    Some(Affine::new(values.split(' ').map(number).collect::<Vec<_>>().try_into().unwrap()))
}

fn position(node: roxmltree::Node<'_, '_>) -> Point {
    Point::new(number(node.attribute("x").unwrap()), number(node.attribute("y").unwrap()))
}

fn glyph(node: roxmltree::Node<'_, '_>, shapes: &HashMap<&str, roxmltree::Node<'_, '_>>) -> Glyph {
    let link = node.attribute(("http://www.w3.org/1999/xlink", "href")).unwrap();
    Glyph {
        shape: ["d", "transform"].map(|name| shapes[&link[1..]].attribute(name).unwrap().to_owned()).into(),
        origin: node.ancestors().find_map(matrix).unwrap_or_default() * position(node),
        colour: node.ancestors().find_map(|node| node.attribute("fill")).unwrap().to_owned(),
    }
}

fn text(node: roxmltree::Node<'_, '_>) -> Text {
    let value = |name: &str| number(node.attribute(name).unwrap());
    let matrix = matrix(node).unwrap_or_else(|| Affine::translate(position(node).to_vec2())).as_coeffs();
    let origin = Point::new(matrix[4], matrix[5]);
    let direction = Vec2::new(matrix[0], matrix[1]);
    Text {
        text: node.text().unwrap_or("").trim().to_owned(),
        origin,
        direction,
        size: value("font-size"),
        length: value("textLength"),
    }
}

/// The words of a PDF's pages, through each font's own map to Unicode.
pub fn pdf_words(bytes: &[u8]) -> Vec<String> {
    let pdf = lopdf::Document::load_mem(bytes).unwrap();
    pdf.get_pages().keys().map(|&page| pdf.extract_text(&[page]).unwrap()).collect()
}

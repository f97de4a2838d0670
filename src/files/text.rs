//! Bytes to text, with one kind of line end.

use std::io::{BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Opened;
use super::messages;
use crate::error::{Location, Result, Warning};
use crate::message::Message;

/// Enough of a file's start to tell its encoding and its format.
const HEAD: u64 = 4000;
/// The bytes that are looked at to recognise UTF-16.
const UTF_16_SAMPLE: usize = 400;
/// The bytes that a code page is guessed from, and how many of them come before the first that is not ASCII.
const CODE_PAGE_SAMPLE: usize = 100_000;
const CODE_PAGE_LEAD_IN: usize = 1000;
const FEWEST_BYTES_TO_DETECT: usize = 40;

#[derive(Clone, Debug, Default)]
pub struct TextFile {
    pub path: PathBuf,
    pub text: String,
    /// Says which legacy code page was assumed, where that affects letters.
    pub guess: Option<Warning>,
    /// How many lines come before the text, if it is only a part of its file.
    pub lines_before: usize,
}

impl TextFile {
    /// Refuses a file of more than `limit` bytes without reading the rest. `kind` says what
    /// the file should be, such as "a spec".
    pub fn read(mut file: Opened<'_>, limit: u64, kind: Message) -> Result<Self> {
        let bytes = file.bytes_up_to(limit)?;
        Self::decode(&file.path, bytes, limit, kind)
    }

    pub fn decode(path: &Path, bytes: Vec<u8>, limit: u64, kind: Message) -> Result<Self> {
        let start = || Location::new(path, 1, 1, "");
        if bytes.len() as u64 > limit {
            return Err(messages::too_large(limit / 1_000_000, kind).at(start()));
        }
        let (mut text, guessed_encoding) = decode_bytes(bytes);
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        // Some loggers pad a file with zeros, or end it with Ctrl+Z.
        text.truncate(text.trim_end_matches(['\0', '\u{1a}']).len());
        if text.contains('\0') {
            return Err(messages::not_text().at(start()));
        }
        let mut file = Self { path: path.to_owned(), text, ..Self::default() };
        // A wrong guess matters only if there are letters outside ASCII. `º` is typed for a degree sign.
        if let Some(encoding) = guessed_encoding
            && let Some(offset) = file.text.find(|c: char| !c.is_ascii() && c.is_alphabetic() && c != 'º')
        {
            file.guess = Some(messages::not_utf8(encoding.name()).at(file.location(offset)).into_warning());
        }
        Ok(file)
    }

    /// The line and column of a byte offset.
    pub fn location(&self, offset: usize) -> Location {
        let before = &self.text[..self.text.floor_char_boundary(offset)];
        let start = before.rfind('\n').map_or(0, |i| i + 1);
        let line = self.text[start..].lines().next().unwrap_or("");
        let number = self.lines_before + before.matches('\n').count() + 1;
        Location::new(&self.path, number, before[start..].chars().count() + 1, line)
    }

    /// The byte offset of a slice of this file's text.
    pub fn offset_of(&self, part: &str) -> usize {
        (part.as_ptr() as usize).saturating_sub(self.text.as_ptr() as usize)
    }

    pub fn location_of(&self, part: &str) -> Location {
        self.location(self.offset_of(part))
    }
}

/// The text, with its encoding if that had to be guessed.
fn decode_bytes(bytes: Vec<u8>) -> (String, Option<&'static Encoding>) {
    if let Some(encoding) = marked_encoding(&bytes) {
        return (encoding.decode(&bytes).0.into_owned(), None);
    }
    match String::from_utf8(bytes) {
        Ok(text) => (text, None),
        Err(not_utf8) => {
            let encoding = guess_code_page(not_utf8.as_bytes());
            (encoding.decode(not_utf8.as_bytes()).0.into_owned(), Some(encoding))
        }
    }
}

fn first_bytes(bytes: &[u8], count: usize) -> &[u8] {
    &bytes[..bytes.len().min(count)]
}

/// The encoding that a byte-order mark shows, or the zero bytes of UTF-16.
fn marked_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    // In UTF-16, every second byte of plain letters and digits is zero.
    let head = first_bytes(bytes, UTF_16_SAMPLE);
    let zeros_from = |first: usize| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (at_even, at_odd) = (zeros_from(0), zeros_from(1));
    let dominate = |zeros: usize, other_zeros: usize| zeros > head.len() / 8 && zeros > 8 * other_zeros;
    if dominate(at_odd, at_even) {
        Some(UTF_16LE)
    } else if dominate(at_even, at_odd) {
        Some(UTF_16BE)
    } else {
        None
    }
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    let first_not_ascii = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let sample = first_bytes(&bytes[first_not_ascii.saturating_sub(CODE_PAGE_LEAD_IN)..], CODE_PAGE_SAMPLE);

    // A word or two is too little for the detector. Accents come singly among plain letters, where
    // Greek and Cyrillic words are runs of high bytes.
    let has_few_letters = sample.iter().filter(|byte| !byte.is_ascii()).count() < FEWEST_BYTES_TO_DETECT;
    let is_western = !sample.windows(3).any(|run| run.iter().all(|&byte| byte >= 0xc0));
    if has_few_letters && is_western {
        return WINDOWS_1252;
    }

    // The detector takes a country's domain as a hint, and a spec may name its language.
    let head = String::from_utf8_lossy(first_bytes(bytes, HEAD as usize)).to_lowercase();
    let domain: Option<&[u8]> = if head.contains("language: el") {
        Some(b"gr")
    } else if head.contains("language: ru") {
        Some(b"ru")
    } else {
        None
    };
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    detector.guess(domain, Utf8Detection::Deny)
}

/// For files too large to hold: their start as text, and all their bytes as a stream of UTF-8.
pub fn open_decoded(mut file: Opened<'_>) -> Result<(String, impl BufRead + use<'_>)> {
    let head = file.bytes_up_to(HEAD)?;
    let encoding = marked_encoding(&head);
    let start = encoding.unwrap_or(UTF_8).decode(&head).0.into_owned();
    let whole = Cursor::new(head).chain(file.stream);
    let decoder =
        encoding_rs_io::DecodeReaderBytesBuilder::new().encoding(encoding).strip_bom(true).build(whole);
    Ok((start, BufReader::with_capacity(1 << 16, decoder)))
}

//! Bytes to text, with one kind of line end.

use std::io::{BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::Opened;
use crate::error::{Error, Location, Result, Warning};

/// Enough of a file's start to tell its encoding and its format.
const HEAD: u64 = 4000;

#[derive(Clone, Debug, Default)]
pub struct TextFile {
    pub path: PathBuf,
    pub text: String,
    /// Says which legacy code page was assumed, where that affects letters.
    pub guess: Option<Warning>,
    /// If the text is only a stretch of its file.
    pub lines_before: usize,
}

impl TextFile {
    /// Refuses a file of more than `limit` bytes without reading the rest.
    pub fn read(mut file: Opened<'_>, limit: u64, what: &str) -> Result<Self> {
        let bytes = file.bytes_up_to(limit)?;
        Self::decode(&file.path, bytes, limit, what)
    }

    pub fn decode(path: &Path, bytes: Vec<u8>, limit: u64, what: &str) -> Result<Self> {
        let start = || Location::new(path, 1, 1, "");
        if bytes.len() as u64 > limit {
            let message =
                format!("this file is larger than the limit of {} MB for {what}", limit / 1_000_000);
            return Err(Error::new(message).hint("split it into smaller files").at(start()));
        }
        let (text, guessed) = match marked_encoding(&bytes) {
            Some(encoding) => (encoding.decode(&bytes).0.into_owned(), None),
            None => String::from_utf8(bytes)
                .map_or_else(|legacy| guess_code_page(legacy.as_bytes()), |text| (text, None)),
        };
        let mut text =
            if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
        text.truncate(text.trim_end_matches(['\0', '\u{1a}']).len());
        if text.contains('\0') {
            return Err(Error::new("this is not a text file")
                .hint("save it as plain text or CSV")
                .at(start()));
        }
        let mut file = Self { path: path.to_owned(), text, ..Self::default() };
        let letter = file.text.find(|c: char| !c.is_ascii() && c.is_alphabetic() && c != 'º');
        file.guess = guessed.zip(letter).map(|(encoding, offset)| {
            Error::new(format!("this file is not UTF-8; it was read as {}", encoding.name()))
                .hint("if letters come out wrong, save it as UTF-8")
                .at(file.location(offset))
                .into_warning()
        });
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

/// The encoding that a byte-order mark, or the zero bytes of UTF-16, give away.
fn marked_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(400)];
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let is_mostly = |parity: usize| zeros(parity) > head.len() / 8 && zeros(parity) > 8 * zeros(1 - parity);
    let unmarked = [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|(parity, _)| is_mostly(*parity));
    Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or(unmarked.map(|(_, encoding)| encoding))
}

fn guess_code_page(bytes: &[u8]) -> (String, Option<&'static Encoding>) {
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(1000);
    let sample = &bytes[first..bytes.len().min(first + 100_000)];
    // A word or two is too little for statistics. Accents come singly among plain letters, where
    // Greek and Cyrillic words are runs of high bytes.
    let is_western = !sample.windows(3).any(|run| run.iter().all(|&byte| byte >= 0xc0));
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4000)]).to_lowercase();
    let language = ["el", "ru"].into_iter().find(|code| head.contains(&format!("language: {code}")));
    let region: Option<&[u8]> = language.map(|code| if code == "el" { &b"gr"[..] } else { b"ru" });
    let few = sample.iter().filter(|byte| !byte.is_ascii()).count() < 40;
    let encoding = if is_western && few {
        encoding_rs::WINDOWS_1252
    } else {
        detector.guess(region, Utf8Detection::Deny)
    };
    (encoding.decode(bytes).0.into_owned(), Some(encoding))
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

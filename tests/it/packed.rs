//! Workbooks, archives, and the binary formats that are only named.

use std::io::{Cursor, Write};

use airsheet::{MemoryFiles, ReadingsSummary, Report};
use flate2::write::GzEncoder;

use crate::support::fixture;

const LOG: &str = "time,temperature (C),RH (%)\n2024-03-15 09:00,12.5,80\n2024-03-15 10:30,18.5,55\n";

fn read(bytes: Vec<u8>, flags: &[(&str, &str)]) -> Result<Report<ReadingsSummary>, String> {
    let files = MemoryFiles::default().with("file", bytes);
    airsheet::readings_with("file", flags, &files).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_is_the_log(report: &Report<ReadingsSummary>) {
    let found = &report.values;
    assert_eq!([found.min_c, found.max_c, found.min_rh, found.max_rh], [12.5, 18.5, 55.0, 80.0].map(Some));
    assert_eq!(
        found.first_time.as_deref().zip(found.last_time.as_deref()),
        Some(("2024-03-15 09:00", "2024-03-15 10:30"))
    );
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        writer.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Each has a sheet of notes, and then one with a title, dates and times as the format's own types, and humidity
/// in cells that show as per cent. They were written by openpyxl, xlwt and odfpy.
#[test]
fn workbooks() {
    for name in ["log.xlsx", "log.xls", "log.ods"] {
        let bytes = std::fs::read(fixture(name)).unwrap();
        let report = read(bytes.clone(), &[]).unwrap();
        assert_is_the_log(&report);
        assert!(report.text.contains("sheet `Barn` of a workbook") && report.warnings.is_empty(), "{name}");
        assert!(read(bytes.clone(), &[("part", "Barm")]).unwrap_err().contains("`Barn`"));
        assert!(read(bytes[..bytes.len() / 2].to_vec(), &[]).unwrap_err().contains("hint:"));
    }
}

#[test]
fn archives() {
    assert_is_the_log(&read(gzip(LOG.as_bytes()), &[]).unwrap());
    let notes = "Read me first. ".repeat(50);
    let archive = zip(&[("readme.txt", notes.as_bytes()), ("data/log.csv.gz", &gzip(LOG.as_bytes()))]);
    assert_is_the_log(&read(archive, &[]).unwrap());

    let longer = LOG.replace("12.5", "-12.5");
    let two = zip(&[("a.csv", LOG.as_bytes()), ("b.csv", longer.as_bytes())]);
    assert!(read(two.clone(), &[]).unwrap().warnings[0].to_string().contains("`part: a.csv`"));
    assert_is_the_log(&read(two, &[("part", "a.csv")]).unwrap());
}

#[test]
fn a_damaged_or_endless_archive_is_refused() {
    let whole = gzip(LOG.repeat(50).as_bytes());
    assert!(read(whole[..whole.len() - 12].to_vec(), &[]).is_err());
    let deep = (0..4).fold(LOG.as_bytes().to_vec(), |bytes, _| gzip(&bytes));
    assert!(read(deep, &[]).unwrap_err().contains("more than three times"));
    // Gzip's members may follow one another, so this unpacks to 101 MB.
    let large = gzip(&vec![b'7'; 1_000_000]).repeat(101);
    let error =
        airsheet::sounding_with("file", &[], &MemoryFiles::default().with("file", large)).unwrap_err();
    assert!(error.to_string().contains("100 MB"), "{error}");
}

#[test]
fn binary_formats_are_named() {
    for (start, name) in [
        (&b"IUSD01 EDZW 141200\r\r\nBUFR\0\x12\x34\x04"[..], "BUFR"),
        (b"CDF\x01\0\0\0\0", "netCDF"),
        (b"\x89HDF\r\n\x1a\n", "netCDF-4"),
    ] {
        let files = MemoryFiles::default().with("file", start.to_vec());
        let error = airsheet::sounding_with("file", &[], &files).unwrap_err().to_string();
        assert!(error.contains(name) && read(start.to_vec(), &[]).unwrap_err().contains(name), "{error}");
    }
}

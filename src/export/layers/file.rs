//! The layered PDF's fonts and pictures, and the file that holds its pages.

use std::collections::BTreeMap;
use std::fmt::Display;

use lopdf::dictionary;
use printpdf::{
    CustomPdfConformance, DictItem, ExternalStream, ExternalXObject, FontId, ParsedFont, PdfConformance,
    PdfDocument, PdfFont, PdfSaveOptions, XObject, XObjectId,
};
use rustybuzz::ttf_parser::GlyphId;
use sha2::{Digest, Sha256};
use subsetter::GlyphRemapper;
use typst::text::FontInstance;

use crate::error::{Error, Result};
use crate::export::messages;
use crate::page::Patch;

/// The length of the identifier in a PDF's trailer.
const ID_BYTES: usize = 16;

/// Fonts and pictures are named here: printpdf's own names come from a counter that the whole
/// process shares, so they would depend on the order of the build.
pub struct File {
    pub document: PdfDocument,
    /// Each font with the glyphs that are used of it.
    fonts: Vec<(FontInstance, GlyphRemapper)>,
    /// Each picture's opacity, which printpdf has no way to attach.
    masks: Vec<lopdf::Stream>,
}

fn cannot_write(cause: impl Display) -> Error {
    messages::cannot_write_layered_pdf(cause.to_string())
}

fn font_id(index: usize) -> FontId {
    FontId(format!("Text{index}"))
}

impl File {
    pub fn new(title: &str) -> Self {
        let mut document = PdfDocument::new(title);
        document.metadata.info.conformance = PdfConformance::Custom(CustomPdfConformance::default());
        Self { document, fonts: Vec::new(), masks: Vec::new() }
    }

    fn font_index(&mut self, font: &FontInstance) -> usize {
        self.fonts.iter().position(|(known, _)| known == font).unwrap_or_else(|| {
            self.fonts.push((font.clone(), GlyphRemapper::new()));
            self.fonts.len() - 1
        })
    }

    pub fn font(&mut self, font: &FontInstance) -> FontId {
        font_id(self.font_index(font))
    }

    /// A glyph's number in the part of its font that is embedded.
    pub fn glyph_code(&mut self, font: &FontInstance, glyph: u16) -> u16 {
        let index = self.font_index(font);
        self.fonts[index].1.remap(glyph)
    }

    pub fn add_picture(&mut self, patch: &Patch) -> XObjectId {
        let index = self.masks.len();
        let name = |name: &str| DictItem::Name(name.into());
        let entries = [
            ("Type", name("XObject")),
            ("Subtype", name("Image")),
            ("ColorSpace", name("DeviceRGB")),
            ("BitsPerComponent", DictItem::Int(8)),
            ("Width", DictItem::Int(patch.width.into())),
            ("Height", DictItem::Int(patch.height.into())),
            // `attach_masks` replaces this number with a reference.
            ("SMask", DictItem::Int(index as i64)),
        ];
        let dict = entries.into_iter().map(|(key, value)| (key.into(), value)).collect();
        let content = patch.pixels.chunks_exact(4).flat_map(|pixel| &pixel[..3]).copied().collect();
        let stream = ExternalStream { dict, content, compress: true };
        let id = XObjectId(format!("I{index}"));
        let picture = XObject::External(ExternalXObject { stream, width: None, height: None, dpi: None });
        self.document.resources.xobjects.map.insert(id.clone(), picture);
        let mask = dictionary! {
            "Type" => "XObject",
            "Subtype" => "Image",
            "ColorSpace" => "DeviceGray",
            "BitsPerComponent" => 8,
            "Width" => patch.width,
            "Height" => patch.height,
        };
        let opacities = patch.pixels.chunks_exact(4).map(|pixel| pixel[3]).collect();
        self.masks.push(lopdf::Stream::new(mask, opacities));
        id
    }

    pub fn finish(mut self) -> Result<Vec<u8>> {
        for (index, (font, glyphs)) in self.fonts.iter().enumerate() {
            self.document.resources.fonts.map.insert(font_id(index), subset(font, glyphs)?);
        }
        let options = PdfSaveOptions { subset_fonts: false, ..PdfSaveOptions::default() };
        let mut pdf = self.document.to_lopdf_document(&options, &mut Vec::new());
        attach_masks(&mut pdf, self.masks);
        correct_metadata(&mut pdf);
        // The identifier comes from the title, so that every build has the same bytes.
        let title_hash = Sha256::digest(&self.document.metadata.info.document_title);
        let id = lopdf::Object::string_literal(&title_hash[..ID_BYTES]);
        pdf.trailer.set("ID", vec![id.clone(), id]);
        pdf.compress();
        let mut bytes = Vec::new();
        pdf.save_to(&mut bytes).map_err(cannot_write)?;
        Ok(bytes)
    }
}

/// The font with only the glyphs that are used.
fn subset(font: &FontInstance, glyphs: &GlyphRemapper) -> Result<PdfFont> {
    let face = font.ttf();
    let bytes = subsetter::subset(font.font().data(), font.font().index(), glyphs).map_err(cannot_write)?;
    let advance = |(new, old): (usize, u16)| (new as u16, face.glyph_hor_advance(GlyphId(old)).unwrap_or(0));
    Ok(PdfFont::new(ParsedFont::with_glyph_data(
        bytes,
        0,
        font.font().post_script_name(),
        BTreeMap::new(),
        glyphs.remapped_gids().enumerate().map(advance).collect(),
        face.units_per_em(),
        printpdf::FontMetrics { ascent: face.ascender(), descent: face.descender() },
    )))
}

/// Replaces the number of each picture's mask with a reference to that mask.
fn attach_masks(pdf: &mut lopdf::Document, masks: Vec<lopdf::Stream>) {
    let ids: Vec<lopdf::ObjectId> = masks.into_iter().map(|mask| pdf.add_object(mask)).collect();
    for picture in pdf.objects.values_mut().filter_map(|object| object.as_stream_mut().ok()) {
        if let Ok(index) = picture.dict.get(b"SMask").and_then(lopdf::Object::as_i64) {
            picture.dict.set("SMask", ids[index as usize]);
        }
    }
}

fn correct_metadata(pdf: &mut lopdf::Document) {
    // Layers came with PDF 1.5, and printpdf claims PDF/X for a file that is not.
    pdf.version = "1.7".into();
    for dictionary in pdf.objects.values_mut().filter_map(|object| object.as_dict_mut().ok()) {
        dictionary.remove(b"GTS_PDFXVersion");
        // printpdf writes layers' names as UTF-8, which PDF viewers take for Latin-1.
        if dictionary.has_type(b"OCG")
            && let Ok(name) = dictionary.get(b"Name").and_then(lopdf::Object::as_str)
        {
            dictionary.set("Name", lopdf::text_string(&String::from_utf8_lossy(name)));
        }
    }
}

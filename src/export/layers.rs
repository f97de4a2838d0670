//! Pages as a PDF whose families of lines are layers that a viewer can switch.

use std::collections::BTreeMap;

use kurbo::PathEl;
use printpdf::{
    Codepoint, Color, CurTransMat, CustomPdfConformance, DictItem, ExternalStream, ExternalXObject, FontId,
    LayerInternalId, LineDashPattern, LineJoinStyle, Mm, Op, ParsedFont, PdfConformance, PdfDocument,
    PdfFont, PdfFontHandle, PdfPage, PdfSaveOptions, Pt, Rgb, TextItem, TextMatrix, XObject, XObjectId,
    XObjectTransform,
};
use sha2::{Digest, Sha256};
use subsetter::GlyphRemapper;
use typst::layout::{Abs, Frame, FrameItem};
use typst::text::FontInstance;

use crate::error::{Error, Result};
use crate::locale::{Words, say};
use crate::plot::{Colour, Drawing, Mark, POINT, Path, Picture, TextRun};

pub fn write(pages: &[Drawing], title: &str, words: &Words) -> Result<Vec<u8>> {
    let mut writer = Writer {
        document: PdfDocument::new(title),
        fonts: Vec::new(),
        layers: Vec::new(),
        height: 0.0,
        ops: Vec::new(),
    };
    writer.document.metadata.info.conformance = PdfConformance::Custom(CustomPdfConformance::default());
    for page in pages {
        writer.page(page, words)?;
    }
    writer.finish()
}

/// Layers, fonts and images are named here: printpdf's own names come from a counter that the
/// whole process shares, so they would depend on the order of the build.
struct Writer {
    document: PdfDocument,
    fonts: Vec<(FontInstance, GlyphRemapper)>,
    layers: Vec<&'static str>,
    height: f64,
    ops: Vec<Op>,
}

fn colour(Colour(red, green, blue): Colour) -> Color {
    let share = |channel: u8| f32::from(channel) / 255.0;
    Color::Rgb(Rgb::new(share(red), share(green), share(blue), None))
}

fn points(millimetres: f64) -> f32 {
    crate::math::round_to(millimetres / POINT, 3) as f32
}

impl Writer {
    fn page(&mut self, page: &Drawing, words: &Words) -> Result<()> {
        self.height = page.size.height;
        self.ops.push(Op::SetLineJoinStyle { join: LineJoinStyle::Round });
        for stretch in page.items.chunk_by(|a, b| a.layer == b.layer) {
            let layer = stretch[0].layer.map(|key| self.layer(key, words));
            self.ops.extend(layer.clone().map(|layer_id| Op::BeginLayer { layer_id }));
            for item in stretch {
                match &item.mark {
                    Mark::Path(path) => self.path(path),
                    Mark::Text(text) => self.text(text),
                    Mark::Picture(picture) => self.picture(picture)?,
                }
            }
            self.ops.extend(layer.map(|_| Op::EndLayer));
        }
        self.document.pages.push(PdfPage::new(
            Mm(page.size.width as f32),
            Mm(page.size.height as f32),
            std::mem::take(&mut self.ops),
        ));
        Ok(())
    }

    fn layer(&mut self, key: &'static str, words: &Words) -> LayerInternalId {
        if !self.layers.contains(&key) {
            self.layers.push(key);
        }
        // Viewers list layers by these names: the scales first, the plotted data last.
        let rank = match Some(key) {
            crate::plot::theme::SCALES_LAYER => 0,
            crate::plot::theme::DATA_LAYER => 99,
            _ => 1 + self.layers.iter().position(|known| *known == key).unwrap_or(0),
        };
        let id = LayerInternalId(format!("L{rank:02}"));
        let layer =
            || printpdf::Layer { creator: "airsheet".into(), ..printpdf::Layer::new(&say!(words, key)) };
        self.document.resources.layers.map.entry(id.clone()).or_insert_with(layer);
        id
    }

    fn path(&mut self, path: &Path) {
        let mut parts: Vec<(Vec<printpdf::LinePoint>, bool)> = Vec::new();
        let at = |point: kurbo::Point| printpdf::LinePoint {
            p: printpdf::Point { x: Pt(points(point.x)), y: Pt(points(self.height - point.y)) },
            bezier: false,
        };
        kurbo::flatten(&path.outline, 0.005, |element| match (element, parts.last_mut()) {
            (PathEl::MoveTo(point), _) => parts.push((vec![at(point)], false)),
            (PathEl::LineTo(point), Some(part)) => part.0.push(at(point)),
            (PathEl::ClosePath, Some(part)) => part.1 = true,
            _ => {}
        });
        if let Some(fill) = path.fill {
            let rings =
                parts.iter().map(|(points, _)| printpdf::PolygonRing { points: points.clone() }).collect();
            let polygon = printpdf::Polygon {
                rings,
                mode: printpdf::PaintMode::Fill,
                winding_order: printpdf::WindingOrder::NonZero,
            };
            self.ops.extend([Op::SetFillColor { col: colour(fill) }, Op::DrawPolygon { polygon }]);
        }
        if let Some(pen) = &path.pen {
            let dash = LineDashPattern {
                offset: 0.0,
                pattern: pen.dashes.iter().map(|&length| points(length)).collect(),
            };
            self.ops.extend([
                Op::SetOutlineColor { col: colour(pen.colour) },
                Op::SetOutlineThickness { pt: Pt(points(pen.width)) },
                Op::SetLineDashPattern { dash },
            ]);
            self.ops.extend(
                parts
                    .into_iter()
                    .map(|(points, is_closed)| Op::DrawLine { line: printpdf::Line { points, is_closed } }),
            );
        }
    }

    /// Without its own layout feature printpdf neither subsets nor kerns, so it is given glyphs.
    fn text(&mut self, text: &TextRun) {
        let (run, font) = (&text.run, &text.run.font);
        let index = self.fonts.iter().position(|(known, _)| known == font).unwrap_or_else(|| {
            self.fonts.push((font.clone(), GlyphRemapper::new()));
            self.fonts.len() - 1
        });
        let mut glyphs = Vec::new();
        for (i, glyph) in run.glyphs.iter().enumerate() {
            let natural = (1e3 * font.x_advance(glyph.id).unwrap_or_default().get()).round();
            let kerning =
                run.glyphs.get(i + 1).map_or(0.0, |next| (natural - 1e3 * (next.x - glyph.x)).round());
            let letters = run.text.get(glyph.text.clone()).unwrap_or("").to_owned();
            glyphs.push(Codepoint::with_cid(self.fonts[index].1.remap(glyph.id), kerning as f32, letters));
        }
        let first = run
            .glyphs
            .first()
            .map_or(kurbo::Vec2::ZERO, |glyph| text.direction * glyph.x - text.direction.turn_90() * glyph.y);
        let (origin, cos, sin) =
            (text.origin + first * text.size, text.direction.x as f32, text.direction.y as f32);
        self.ops.extend([
            Op::SetFillColor { col: colour(text.colour) },
            Op::StartTextSection,
            Op::SetFont { font: PdfFontHandle::External(font_id(index)), size: Pt(points(text.size)) },
            Op::SetTextMatrix {
                matrix: TextMatrix::Raw([
                    cos,
                    -sin,
                    sin,
                    cos,
                    points(origin.x),
                    points(self.height - origin.y),
                ]),
            },
            Op::ShowText { items: vec![TextItem::GlyphIds(glyphs)] },
            Op::EndTextSection,
        ]);
    }

    /// A logo of any format goes in as pixels.
    fn picture(&mut self, picture: &Picture) -> Result<()> {
        let rect = picture.rect;
        let size = typst::layout::Size::new(Abs::mm(rect.width()), Abs::mm(rect.height()));
        let mut frame = Frame::hard(size);
        frame.push(
            Default::default(),
            FrameItem::Image(picture.image.clone(), size, typst::syntax::Span::detached()),
        );
        let page = typst_layout::Page {
            frame,
            bleed: Default::default(),
            fill: Default::default(),
            numbering: None,
            supplement: Default::default(),
            number: 1,
        };
        let (width, height, content) = super::png::pixels(&page, 600.0)?;
        let name = |name: &str| DictItem::Name(name.into());
        let entries = [
            ("Type", name("XObject")),
            ("Subtype", name("Image")),
            ("ColorSpace", name("DeviceRGB")),
            ("BitsPerComponent", DictItem::Int(8)),
            ("Width", DictItem::Int(width.into())),
            ("Height", DictItem::Int(height.into())),
        ];
        let dict: BTreeMap<String, DictItem> =
            entries.into_iter().map(|(key, value)| (key.into(), value)).collect();
        let images = &mut self.document.resources.xobjects.map;
        let id = XObjectId(format!("I{}", images.len()));
        images.insert(
            id.clone(),
            XObject::External(ExternalXObject {
                stream: ExternalStream { dict, content, compress: true },
                width: None,
                height: None,
                dpi: None,
            }),
        );
        let matrix = CurTransMat::Raw([
            points(rect.width()),
            0.0,
            0.0,
            points(rect.height()),
            points(rect.x0),
            points(self.height - rect.y1),
        ]);
        self.ops.extend([
            Op::SaveGraphicsState,
            Op::SetTransformationMatrix { matrix },
            Op::UseXobject { id, transform: XObjectTransform::default() },
            Op::RestoreGraphicsState,
        ]);
        Ok(())
    }

    fn finish(mut self) -> Result<Vec<u8>> {
        let failed = |what: &str| {
            Error::new(format!("cannot write the layered PDF: {what}"))
                .hint("try another font file, or leave out `layered-pdf`")
        };
        for (index, (font, glyphs)) in self.fonts.iter().enumerate() {
            let subset = subsetter::subset(font.font().data(), font.font().index(), glyphs)
                .map_err(|error| failed(&error.to_string()))?;
            let advance = |(new, old): (usize, u16)| {
                (new as u16, font.ttf().glyph_hor_advance(rustybuzz::ttf_parser::GlyphId(old)).unwrap_or(0))
            };
            let metrics =
                printpdf::FontMetrics { ascent: font.ttf().ascender(), descent: font.ttf().descender() };
            let widths = glyphs.remapped_gids().enumerate().map(advance).collect();
            let parsed = ParsedFont::with_glyph_data(
                subset,
                0,
                font.font().post_script_name(),
                BTreeMap::new(),
                widths,
                font.ttf().units_per_em(),
                metrics,
            );
            self.document.resources.fonts.map.insert(font_id(index), PdfFont::new(parsed));
        }
        let mut pdf = self.document.to_lopdf_document(
            &PdfSaveOptions { subset_fonts: false, ..PdfSaveOptions::default() },
            &mut Vec::new(),
        );
        // Layers came with PDF 1.5, and printpdf claims PDF/X for a file that is not.
        pdf.version = "1.7".into();
        for dictionary in pdf.objects.values_mut().filter_map(|object| object.as_dict_mut().ok()) {
            dictionary.remove(b"GTS_PDFXVersion");
        }
        let id =
            lopdf::Object::string_literal(&Sha256::digest(&self.document.metadata.info.document_title)[..16]);
        pdf.trailer.set("ID", vec![id.clone(), id]);
        // printpdf writes layers' names as UTF-8, which PDF viewers take for Latin-1.
        for layer in pdf
            .objects
            .values_mut()
            .filter_map(|object| object.as_dict_mut().ok())
            .filter(|dict| dict.has_type(b"OCG"))
        {
            if let Ok(name) = layer.get(b"Name").and_then(lopdf::Object::as_str) {
                layer.set("Name", lopdf::text_string(&String::from_utf8_lossy(name)));
            }
        }
        pdf.compress();
        let mut bytes = Vec::new();
        pdf.save_to(&mut bytes).map_err(|error| failed(&error.to_string()))?;
        Ok(bytes)
    }
}

fn font_id(index: usize) -> FontId {
    FontId(format!("Text{index}"))
}

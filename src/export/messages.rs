//! The messages of writing files.

crate::message::messages! {
    group = "export";

    png_too_large(millions: Number) = "this PNG would be larger than the limit of {millions} million pixels",
        hint = "lower `dpi`, or use smaller paper";
    cannot_write_png(cause: Text) = "cannot write the PNG: {cause}";
    cannot_write_csv(cause: Text) = "cannot write the CSV: {cause}";
    cannot_write_pdf(cause: Text) = "cannot write the PDF: {cause}",
        hint = "check the logo, the fonts and any text in your own templates";
    cannot_write_layered_pdf(cause: Text) = "cannot write the layered PDF: {cause}",
        hint = "try another font file, or leave out `layered-pdf`";
    /// In Typst's own words.
    pdf_standard_refused(cause: Text) = "{cause}";
}

// The entry point. Each template goes through tera first, then through Typst.
// Everything about the sheet, users' words included, arrives as data in `sys.inputs`.
{% for part in parts %}#import "{{ part }}": *; {% endfor %}

#set document(title: sys.inputs.title)
#set text(
  font: sys.inputs.fonts,
  stretch: 87.5%,
  top-edge: cap-height,
  bottom-edge: 0pt,
  fallback: false,
  ligatures: false,
  overhang: false,
)
#set par(linebreaks: "simple")
#show math.equation: set text(font: "{{ maths_font }}", stretch: 100%)

#for (sheet, figure) in sys.inputs.pages.zip(sys.inputs.figures) {
  let colours = if sheet.mono { mono-colours } else { full-colours }
  set text(lang: sheet.language, fill: colours.body)
  page(width: sheet.width * 1mm, height: sheet.height * 1mm, margin: 0mm, {
    bookmark(sheet.bookmark)
    logo(sheet.logo)
    head(sheet.heading, colours)
    if figure != none { picture(sheet.figure, figure, format: "svg") }
    blocks(sheet.blocks, colours, sheet.scale)
    for table in sheet.blocks.tables { cells(table) }
    foot(sheet.foot, colours, sheet.scale)
  })
}

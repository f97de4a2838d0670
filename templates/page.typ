// The head and foot of every page.
#import "blocks.typ": *

#let bookmark(title) = if title != none { place(hide(heading(title))) }

#let logo(area) = if area != none { picture(area, sys.inputs.logo) }

#let head(heading, colours) = if heading != none {
  lines(heading.title, colours)
  lines(heading.subtitle, colours)
}

// Maths comes from the program alone, never from a spec's text.
#let note(piece) = {
  if "text" in piece { piece.text } else if "maths" in piece { eval(piece.maths, mode: "math") } else { h(piece.gap * 1mm) }
}

#let foot(foot, colours, scale) = if foot != none {
  let area = foot.area
  rule((role: "light", x: area.x, y: area.y, length: area.width), colours, scale)
  for (baseline, pieces) in foot.notes {
    set text(size: foot.size * 1pt, fill: colours.notes)
    // The strut fixes the baseline, however tall the formulas are.
    let strut = box(height: 10mm)
    at((x: area.x, y: baseline - 10), block(width: area.width * 2mm, strut + pieces.map(note).join()))
  }
  lines(foot.imprint, colours)
  lines(foot.number, colours)
}

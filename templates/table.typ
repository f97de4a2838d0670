// The cells of every table. A block of text for each run of a column is several times faster
// and smaller than Typst's own `table`.
#import "style.typ": *

#let cells(table) = {
  set text(size: table.size * 1pt)
  set par(leading: table.pitch * 1mm - cap-height, spacing: (table.pitch + table.gap) * 1mm - cap-height)
  for run in table.runs {
    let figures = text(..faces.at(run.face), align(alignments.at(run.align), run.groups.map(par).join()))
    place(dx: run.x * 1mm, dy: run.y * 1mm, block(width: run.width * 1mm, figures))
  }
}

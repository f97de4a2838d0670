// Flows a handout's parts onto pages, which then go into document.typ as its figures.
// Her text arrives as data. Tables, charts and questions arrive as sizes, and are put in afterwards.
#import "style.typ": *

#let flow = sys.inputs.flow
#let colours = if flow.mono { mono-colours } else { full-colours }
#let width = flow.width * 1mm
#let gutter = flow.gutter * 1mm

#set page(width: width, height: flow.height * 1mm, margin: 0mm)
#set text(
  font: sys.inputs.fonts,
  size: flow.size * 1pt,
  lang: flow.language,
  fill: colours.body,
  stretch: 87.5%,
  top-edge: cap-height,
  bottom-edge: -0.24em,
  fallback: false,
  ligatures: false,
  overhang: false,
  hyphenate: false,
)
#set par(leading: 0.43em, spacing: 0.9em, linebreaks: "optimized")
#set block(spacing: 0.9em)
#set list(marker: (text(fill: colours.accent, "•"), text(fill: colours.accent, "–")), indent: 0.4em, body-indent: 0.6em, spacing: 0.6em)
#set enum(numbering: number => text(fill: colours.accent, weight: "bold", str(number) + "."), spacing: 0.6em)

#let span(item) = {
  let body = item.text.split("\n").map(text).join(linebreak())
  if item.strong { body = text(..faces.bold, body) } else if item.emphasis { body = text(..faces.italic, body) }
  if item.struck { body = strike(body) }
  if item.raised { body = super(typographic: false, size: 0.7em, body) }
  if item.lowered { body = sub(typographic: false, size: 0.7em, body) }
  body
}

#let spans(items) = items.map(span).sum(default: [])

#let heading-sizes = (1.3em, 1.13em, 1em)

#let own-table(item) = {
  set text(size: 0.92em)
  let last = item.rows.len()
  let rule(y) = if y in (0, last) { rule-weights.heavy + colours.rule } else if y == 1 { rule-weights.medium + colours.rule } else { rule-weights.hair + colours.hair }
  // A table with blank cells is for writing in, and takes the whole width.
  let is-form = item.rows.any(row => row.any(cell => cell == ()))
  table(
    columns: item.aligns.map(_ => if is-form { 1fr } else { auto }),
    align: item.aligns.map(side => alignments.at(side) + horizon),
    inset: (x: 0.6em, y: if is-form { 0.65em } else { 0.4em }),
    stroke: (x, y) => (top: rule(y), bottom: rule(y + 1), left: if is-form and x > 0 { rule-weights.hair + colours.hair }),
    table.header(..item.rows.first().map(cell => text(..faces.bold, fill: colours.head, spans(cell)))),
    ..item.rows.slice(1).map(row => row.map(cell => box(height: 0.97em, width: 0pt) * int(cell == ()) + spans(cell))).flatten(),
  )
}

#let picture(item, first) = {
  let (source, size) = (sys.inputs.pictures.at(first + item.index), flow.pictures.at(first + item.index))
  align(center, block(breakable: false, {
    layout(room => image(source, width: calc.min(size * 1mm, room.width)))
    if item.spans != () { block(above: 0.6em, text(size: 0.85em, fill: colours.subtitle, spans(item.spans))) }
  }))
}

// `first` is the position of its text's first picture.
#let prose(item, first) = {
  let all(items) = items.map(inner => prose(inner, first)).sum(default: [])
  if item.kind == "paragraph" {
    par(spans(item.spans))
  } else if item.kind == "heading" {
    let size = heading-sizes.at(item.level - 1, default: heading-sizes.last())
    block(sticky: true, above: 1.4em, below: 0.7em, text(size: size, fill: colours.title, ..faces.bold, spans(item.spans)))
  } else if item.kind == "list" and item.start == none {
    list(tight: false, ..item.items.map(all))
  } else if item.kind == "list" {
    enum(tight: false, start: item.start, ..item.items.map(all))
  } else if item.kind == "quote" {
    block(width: 100%, fill: colours.band, inset: 0.8em, all(item.blocks))
  } else if item.kind == "table" {
    own-table(item)
  } else if item.kind == "picture" {
    picture(item, first)
  } else {
    line(length: 100%, stroke: rule-weights.light + colours.rule)
  }
}

#let room-for(item) = [#box(width: item.width * 1mm, height: item.height * 1mm)#label(item.label)]

#let is-prose(item) = item.kind == "prose"
#let is-heading(item) = is-prose(item) and item.block.kind == "heading"

#let shown(item) = if is-prose(item) {
  prose(item.block, item.first-picture)
} else if item.kind == "new-page" {
  pagebreak(weak: true)
} else if item.kind == "beside" {
  let text-column = item.items.map(shown).sum()
  let above = if is-heading(item.items.first()) { 1.4em } else { 1.1em }
  block(breakable: false, above: above, below: 1.2em, sticky: item.side.at("sticky", default: false), grid(
    columns: (1fr, item.side.narrow * 1mm),
    gutter: gutter,
    text-column,
    shown(item.side),
  ))
} else {
  block(
    width: 100%,
    height: item.height * 1mm,
    breakable: false,
    spacing: item.spacing * 1em,
    sticky: item.sticky,
    place(top + center, room-for(item)),
  )
}

// Text runs beside a narrow table or picture: as much of what comes before and after it as fits.
#let arranged(items) = {
  let out = ()
  let next = 0
  while next < items.len() {
    let item = items.at(next)
    next += 1
    if item.at("narrow", default: none) == none {
      out.push(item)
      continue
    }
    let height(body, width) = measure(block(width: width, body)).height
    let most = 1.2 * height(shown(item), item.narrow * 1mm)
    let fits(items) = height(items.map(shown).sum(), width - item.narrow * 1mm - gutter) <= most
    let may-join(other) = is-prose(other) and other.narrow == none
    let side = ()
    while out.len() > 0 and may-join(out.last()) and fits((out.last(),) + side) {
      side.insert(0, out.pop())
      if is-heading(side.first()) { break }
    }
    while next < items.len() and may-join(items.at(next)) and not is-heading(items.at(next)) and fits(side + (items.at(next),)) {
      side.push(items.at(next))
      next += 1
    }
    out.push(if side == () { item } else { (kind: "beside", items: side, side: item) })
  }
  out
}

#v(flow.lead * 1mm)
#context for item in arranged(flow.items) { shown(item) }

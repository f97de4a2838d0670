// Text, rules and panels at the places that the program measured for them.
#import "style.typ": *

#let at(item, body) = place(dx: item.x * 1mm, dy: item.y * 1mm, body)

#let picture(area, source, ..options) = at(area, image(
  source,
  width: area.width * 1mm,
  height: area.height * 1mm,
  fit: "stretch",
  ..options,
))

#let lines(item, colours) = {
  // The lines are already broken; the slack keeps rounding from breaking them again.
  let slack = 10mm
  let shift = (left: 0, center: 0.5, right: 1).at(item.align) * slack
  set text(size: item.size * 1pt, fill: colours.at(item.role, default: colours.body), ..faces.at(item.face))
  set par(leading: item.pitch * 1mm - cap-height)
  let body = block(width: item.width * 1mm + slack, align(alignments.at(item.align), item.text))
  place(dx: item.x * 1mm - shift, dy: item.y * 1mm, body)
}

#let rule(item, colours, scale) = at(item, line(
  length: item.length * 1mm,
  stroke: rule-weights.at(item.role) * scale + if item.role == "hair" { colours.hair } else { colours.rule },
))

#let panel(item, colours, scale) = at(item, rect(
  width: item.width * 1mm,
  height: item.height * 1mm,
  ..(
    example: (fill: colours.band),
    ice: (fill: colours.ice),
    mark: (stroke: 0.3mm * scale + colours.mark, radius: 0.6mm * scale),
  ).at(item.role),
))

#let blocks(items, colours, scale) = {
  for item in items.panels.filter(item => item.role != "mark") { panel(item, colours, scale) }
  for item in items.rules { rule(item, colours, scale) }
  for item in items.panels.filter(item => item.role == "mark") { panel(item, colours, scale) }
  for item in items.texts { lines(item, colours) }
  for (area, number) in items.links {
    at(area, link((page: number, x: 0mm, y: 0mm), box(width: area.width * 1mm, height: area.height * 1mm)))
  }
}

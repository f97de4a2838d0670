// Colours and rules: the place to give sheets a school's own look.
// Lengths from the program are plain numbers of millimetres, and type sizes are points.

#let full-colours = (
  title: rgb("#12395c"),
  accent: rgb("#125c9c"),
  subtitle: rgb("#43484f"),
  body: rgb("#1a1c20"),
  head: rgb("#12395c"),
  answer: rgb("#12395c"),
  notes: rgb("#33373d"),
  imprint: rgb("#50555c"),
  rule: rgb("#12395c"),
  hair: rgb("#b9bfc7"),
  band: rgb("#f1f3f5"),
  ice: rgb("#dfebf5"),
  mark: rgb("#ac4e16"),
)

#let mono-colours = (
  full-colours.keys().map(role => (role, rgb("#000000"))).to-dict()
    + (hair: rgb("#aaaaaa"), band: rgb("#f2f2f2"), ice: rgb("#e4e4e4"))
)

// The thickness of each kind of rule on A4.
#let rule-weights = (heavy: 0.4mm, medium: 0.25mm, light: 0.13mm, hair: 0.1mm)

// Text is placed by the top of its capitals.
#let cap-height = {{ cap_height }}em

#let faces = (regular: (:), bold: (weight: "bold"), italic: (style: "oblique"))
#let alignments = (left: left, center: center, right: right)

title: A wall chart from an office printer
formats: [pdf]

sheets:
  - kind: psychrometric-chart
    page: { size: a2, tile: a4 }

# Cards for a field notebook, four to a page with marks to cut along, and a figure for a report.
site: { name: Cusco, altitude: 3400 m, climate: { from: 0 °C, to: 28 °C } }
psychrometer: sling

sheets:
  - kind: humidity-table
    name: cards
    formats: [pdf]
    page: { size: 90 x 130 mm, copies-on: a4 }
    dry-bulb: { from: 5, to: 28 }
    depression: { from: 1, to: 12, step: 1 }

  - kind: psychrometric-chart
    name: figure
    page: { bare: true, size: 180 x 130 mm }

kind: handout
parts:
  - text: "**{site}**: {altitude}, {pressure}"
  - kind: humidity-table
    dry-bulb: { from: 10 °C, to: 24 °C, step: 1 K }
    depression: { from: 1 K, to: 10 K, step: 1 K }
  - kind: psychrometric-chart
  - kind: worksheet
    questions: [psychrometer, state]

title: Вода и лёд
language: ru
formats: [pdf, csv]

sheets:
  - kind: saturation-table
    name: water-against-ice
    over: both
    unit: hPa
    temperature: { from: -60, to: 0, step: 1 }

  - kind: saturation-table
    name: ice
    over: ice
    unit: Pa
    temperature: { from: -49.9, to: 0, step: 0.1 }

  - kind: phase-diagram

title: Handbook of moist air
site: { name: Piracicaba, altitude: 550 m }
formats: [pdf, csv]

sheets:
  - kind: saturation-table
    name: formulas-compared
    formula: [iapws, goff-gratch, magnus, tetens]
    unit: Pa
    temperature: { from: -20, to: 50, step: 2 }

  - kind: saturation-table
    name: saturation-list
    unit: [kPa, mmHg, psi]
    columns: [slope, latent-heat, absolute-humidity]

  - kind: humidity-table
    show: [relative-humidity, dew-point, vapour-deficit]
    wet-bulb: { from: 10, to: 28, step: 1 }
    depression: { from: 1, to: 14, step: 1 }

  - kind: altitude-table
    name: standard-atmosphere
    altitude: { from: 0, to: 47 km, step: 1 km }
    columns: [temperature, density, boiling-point, psychrometric-constant]

  - kind: altitude-table
    name: altimeter
    pressure: { from: 500 hPa, to: 1049 hPa, step: 1 hPa }

  - kind: moist-air-table
  - kind: lapse-rate-table
  - kind: precipitable-water-table
  - kind: droplet-table
  - kind: constants-table

  - kind: vapour-pressure-chart
    psychrometer: screen
    formula: { e0: 610.8 Pa, a: 17.3, b: 237.3 }
    points:
      - { name: A, dry-bulb: 28.2, wet-bulb: 21.6 }

  - kind: phase-diagram
  - kind: atmosphere-chart

  - kind: readings-chart
    readings: data/logger-week.csv
    note: These readings are made up.

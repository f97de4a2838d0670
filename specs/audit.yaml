title: Audit of the old tables
site: { name: Cochabamba, altitude: 2560 m }
formats: [pdf]

sheets:
  - kind: saturation-table
    name: saturation
    unit: mmHg
    temperature: { from: 0, to: 39.9 }
    audit: data/old-saturation.csv

  - kind: humidity-table
    name: humidity
    psychrometer: screen
    dry-bulb: { from: 10, to: 35 }
    depression: { from: 0.5, to: 8 }
    audit: data/old-humidity.csv

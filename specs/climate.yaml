# A year of hourly weather, which is made up, and how much of it is comfortable.
site: { name: Santa Fe, altitude: 2130 m }
formats: [pdf, csv]

sheets:
  - kind: psychrometric-chart
    name: year
    title: A year of weather
    readings: data/year.csv
    zones: &zones
      - { name: Summer clothes, comfort: { clothing: 0.5 }, humidity-ratio: { to: 12 g/kg } }
      - { name: Winter clothes, comfort: { clothing: 1.0 }, humidity-ratio: { to: 12 g/kg } }
      - { name: Evaporative cooling, dry-bulb: { from: 28 }, wet-bulb: { to: 17 } }

  - kind: psychrometric-chart
    name: summer-days
    title: Summer working hours
    page: { ink: mono }
    readings: { file: data/year.csv, months: [6, 7, 8], hours: { from: 8, to: 18 } }
    zones: *zones

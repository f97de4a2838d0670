site:
  name: La Paz
  altitude: 3640 m
psychrometer: assmann
language: en
units: si
page:
  size: a4
  ink: colour
sheets:
  - kind: psychrometric-chart
    wet-bulb: instrument
  - kind: humidity-table

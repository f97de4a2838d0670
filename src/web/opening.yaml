site:
  name: La Paz
  altitude: 3640 m
  climate: auto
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

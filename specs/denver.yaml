title: Inch-pound sheets for Denver
units: ip
site: { name: Denver, altitude: 5280 }
page: { size: letter }
formats: [pdf, csv]

sheets:
  - kind: psychrometric-chart
    zones:
      - name: Comfort
        corners:
          - { dry-bulb: 68, dew-point: 36 }
          - { dry-bulb: 80, dew-point: 36 }
          - { dry-bulb: 78, dew-point: 60 }
          - { dry-bulb: 67, dew-point: 60 }
  - kind: humidity-table
  - kind: moist-air-table
  - kind: altitude-table
  - kind: skew-t

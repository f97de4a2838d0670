title: Psychrometric charts for engineers
formats: [pdf, csv]

sheets:
  - kind: psychrometric-chart
    name: grain-drying
    title: Grain drying with heated air
    site: { name: Viçosa, altitude: 650 m }
    page: { size: a3 }
    dry-bulb: { from: 10, to: 90 }
    humidity-ratio: { to: 50 g/kg }
    points:
      - { name: A, dry-bulb: 22, relative-humidity: 65 }
    processes:
      - { kind: heat, from: A, name: B, until: { dry-bulb: 80 } }
      - { kind: adiabatic, from: B, name: C, until: { relative-humidity: 80 } }
      - { kind: mix, from: [A, C], shares: [3, 2], name: M }
    zones:
      - name: Safe storage
        dry-bulb: { from: 10, to: 20 }
        relative-humidity: { from: 20, to: 65 }

  - kind: psychrometric-chart
    name: cold-store
    title: Cold store
    style: carrier
    gas: real
    dry-bulb: { from: -40, to: 10 }
    points:
      - { name: Dock, dry-bulb: 5, relative-humidity: 70 }
    processes:
      - { kind: cool, from: Dock, name: Coil, until: { dry-bulb: -22 } }

  - kind: psychrometric-chart
    name: mollier
    style: mollier
    dry-bulb: { from: -15, to: 45 }
    humidity-ratio: { to: 22 g/kg }
    points:
      - { name: Outside, dry-bulb: -5, relative-humidity: 80 }
    processes:
      - { kind: heat, from: Outside, name: Heated, until: { dry-bulb: 22 } }
      - { kind: steam, from: Heated, name: Room, until: { relative-humidity: 45 } }
    zones:
      - name: Comfort
        dry-bulb: { from: 20, to: 26 }
        relative-humidity: { from: 30, to: 65 }

  - kind: psychrometric-chart
    name: kiln
    title: High-temperature chart
    site: { name: La Paz, altitude: 3640 m }
    dry-bulb: { from: 10, to: 200 }

  - kind: psychrometric-chart
    name: greenhouse
    title: Greenhouse climate
    site: { name: Piracicaba, altitude: 550 m }
    style: carrier
    dry-bulb: { from: 10, to: 35 }
    lines: { vapour-deficit: 0.4 kPa, enthalpy: false, specific-volume: false }
    readings: data/logger-week.csv

# An air-handling unit at altitude, in summer and in winter, with its air flows and its heating and cooling power.
site: { name: Santa Fe, altitude: 2130 m }
formats: [pdf, csv]

sheets:
  - kind: psychrometric-chart
    name: summer
    title: Lecture hall in summer
    style: carrier
    points:
      - { name: Outdoor, dry-bulb: 32, wet-bulb: 19, flow: 1500 m3/h }
      - { name: Return, dry-bulb: 25, relative-humidity: 50, flow: 3500 m3/h }
    processes:
      - { kind: mix, from: [Outdoor, Return], name: Mixed }
      - { kind: coil, from: Mixed, name: Off coil, apparatus-dew-point: 10.5, bypass-factor: 0.12 }
      - { kind: heat, from: Off coil, name: Supply, until: { dry-bulb: 14 }, label: Fan }
      - { kind: load, from: Supply, to: Return, label: Lecture hall }
    zones:
      - name: Summer comfort
        comfort: { clothing: 0.5, activity: 1.1, air-speed: 0.1 }
        relative-humidity: { from: 20, to: 70 }

  - kind: psychrometric-chart
    name: winter
    title: Lecture hall in winter
    style: mollier
    points:
      - { name: Outdoor, dry-bulb: -10, relative-humidity: 70, flow: 1.2 kg/s }
      - { name: Extract, dry-bulb: 22, relative-humidity: 35, flow: 1.2 kg/s }
    processes:
      - { kind: recover, from: Outdoor, with: Extract, name: Recovered, effectiveness: { sensible: 0.75, latent: 0.5 } }
      - { kind: heat, from: Recovered, name: Heated, until: { dry-bulb: 30 } }
      - { kind: steam, from: Heated, name: Supply, until: { humidity-ratio: 6.5 g/kg } }
      - { kind: load, from: Supply, name: Room, sensible: -10 kW, latent: 3 kW, label: Lecture hall }
    zones:
      - name: Winter comfort
        comfort: { clothing: 1.0, activity: 1.1, air-speed: 0.1 }
        relative-humidity: { from: 20, to: 70 }

title: Hojas de campo para La Paz
language: es
site: { name: La Paz, altitude: 3640 m }
psychrometer: screen
page: { ink: mono }
formats: [pdf]

sheets:
  - kind: humidity-table
    name: humedad-relativa
    dry-bulb: { from: -10, to: 28, step: 1 }

  - kind: humidity-table
    name: punto-de-rocio
    show: dew-point
    dry-bulb: { from: -10, to: 28, step: 1 }

  - kind: psychrometric-chart
    name: carta-psicrometrica
    dry-bulb: { from: -10, to: 30 }
    humidity-ratio: { to: 20 g/kg }
    wet-bulb: instrument

  - kind: readings-chart
    name: hoja-diaria
    temperature: { from: -10, to: 25 }

title: "Agrometeorologia: umidade do ar"
edition: Apostila de exemplo
date: 2026-02-23
logo: data/logo.svg
language: pt
site: { name: Piracicaba, altitude: 550 m }
psychrometer: screen
formula: { e0: 610.8 Pa, a: 17.3, b: 237.3 }
formats: [pdf]
booklet: true

sheets:
  - kind: saturation-table
    name: saturacao
    decimals: 3
    temperature: { from: 0, to: 44.9, step: 0.1 }

  - kind: humidity-table
    name: umidade-relativa
    dry-bulb: { from: 5, to: 40, step: 1 }

  - kind: vapour-pressure-chart
    name: pressao-de-vapor

  - kind: psychrometric-chart
    name: carta-psicrometrica
    dry-bulb: { from: 0, to: 45 }
    wet-bulb: instrument
    formats: [pdf, layered-pdf]

  - kind: worksheet
    name: exercicios
    seed: 2026
    versions: 2
    questions:
      - { topic: psychrometer, count: 2 }
      - { topic: altitude }
      - { topic: state, count: 2 }
      - { topic: process, count: 2 }

title: Upper-air diagrams
edition: The soundings are made up

formats: [pdf]
sheets:
  - kind: tephigram
    name: tephigram
    formats: [pdf, svg, layered-pdf]
    sounding: &afternoon { file: data/afternoon.csv, name: A made-up storm afternoon }

  - kind: tephigram
    name: forecast
    formats: [pdf]
    sounding: *afternoon
    show: [wet-bulb, convection, hodograph, indices]

  - kind: skew-t
    buoyancy: plain
    sounding: *afternoon
    parcel: { kind: mixed-layer, depth: 100 hPa }
    compare:
      name: That morning
      levels:
        - { pressure: 968 hPa, temperature: 20, dew-point: 19 }
        - { pressure: 925 hPa, temperature: 23, dew-point: 18 }
        - { pressure: 850 hPa, temperature: 22, dew-point: 9 }
        - { pressure: 700 hPa, temperature: 11, dew-point: -8 }
        - { pressure: 500 hPa, temperature: -8, dew-point: -32 }
        - { pressure: 300 hPa, temperature: -36, dew-point: -55 }
        - { pressure: 200 hPa, temperature: -55 }
        - { pressure: 100 hPa, temperature: -68 }

  - kind: emagram
    parcel: { pressure: 1000 hPa, temperature: 20, mixing-ratio: 6 g/kg }

  - kind: stuve

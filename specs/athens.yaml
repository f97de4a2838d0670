title: Άσκηση στο τεφίγραμμα
language: el
site: { name: Αθήνα, altitude: 110 m }
formats: [pdf]

sheets:
  - kind: tephigram
    formats: [pdf, svg, layered-pdf]

  - kind: worksheet
    seed: 7
    questions:
      - { topic: parcel, count: 2 }

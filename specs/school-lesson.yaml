# A two-page lesson for a high town: the teacher's own text and questions, with a table and a chart among them.
site: { name: Cusco, altitude: 3400 m, climate: { from: 0 °C, to: 28 °C } }
psychrometer: sling
formats: [pdf]

sheets:
  - kind: handout
    name: lesson
    title: Humidity in the school yard
    parts:
      - text: |
          {site} lies at {altitude}. The air here presses with only **{pressure}**, and water boils at {boiling-point}.
          Water also evaporates faster than at the coast, so a humidity table made for sea level will not do.

          ## Measuring

          A *psychrometer* is a pair of thermometers. One wears a wet sleeve, and the water that evaporates from it
          takes heat from the bulb. The drier the air, the colder that bulb gets.

          1. Wet the sleeve with clean water.
          2. Stand in the shade, and whirl the psychrometer for a minute.
          3. Read the **wet bulb** at once, and then the **dry bulb**.
          4. Subtract. The difference is the *depression*.
          5. Find the relative humidity in the table.

          Relative humidity compares the pressure of the vapour in the air, *e*, with the most that air of that
          temperature can hold, *e*~s~.
      - kind: humidity-table
        title: Humidity table
        dry-bulb: { from: 10, to: 24 }
        depression: { from: 1, to: 10, step: 1 }
      - kind: psychrometric-chart
        wet-bulb: instrument
      - text: |
          ## Your readings

          | Place | Time | Dry bulb (°C) | Wet bulb (°C) | Humidity (%) |
          |---|---|---|---|---|
          | Classroom | | | | |
          | Yard | | | | |
      - kind: worksheet
        title: Questions
        questions:
          - topic: psychrometer
            given: { dry-bulb: 21, wet-bulb: 11 }
          - topic: state
            given: { dry-bulb: 14, relative-humidity: 50 }
          - topic: process
            given: { dry-bulb: 6, relative-humidity: 80, until: { dry-bulb: 20 } }
          - ask: Why does washing dry faster in {site} than at the coast, on a day with the same temperature and humidity?
            answer: Vapour spreads faster through thin air, so it is carried away from the wet cloth sooner.
            lines: 2

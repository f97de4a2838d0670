# yaml-language-server: $schema=./{{ schema }}
#
# Make the sheets with:  airsheet build <this file>
# Lines that start with # are comments. Indent with spaces, not tabs.

site:
  {% if name %}name: {{ name }}{% else %}# name: Our school{% endif %}
  altitude: {{ altitude }}
  climate: {{ climate }}   # a guess from the altitude; every range follows it
  # pressure: 946 hPa     # if you know it; not the one reduced to sea level

language: {{ language }}              # en, de, el, es, fr, pt or ru
units: si                 # or ip, for °F, ft and inHg
psychrometer: assmann     # or sling, screen, still-air, wmo
over: ice                 # what 100 % means below freezing, on every sheet; weather services use water
page: { size: a4 }        # a0 to a6, letter, legal or tabloid; add `ink: mono` for photocopies
formats: [pdf, svg]       # also png, csv, layered-pdf and html
# title: Field sheets
# booklet: true           # all the sheets in one PDF as well

sheets:
  - kind: humidity-table
    # dry-bulb: { from: 0 °C, to: 40 °C, step: 1 °C }

  - kind: psychrometric-chart
    wet-bulb: instrument  # the psychrometer's own, so that the chart agrees with the table
    # points:
    #   - { name: A, dry-bulb: 25, wet-bulb: 20 }

  # - kind: saturation-table
  # - kind: altitude-table
  # - kind: tephigram
  # - kind: worksheet
  # - kind: handout

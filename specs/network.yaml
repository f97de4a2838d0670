title: One table for each station of a network
sites: data/stations.csv
psychrometer: screen
formats: [pdf, csv, html]

sheets:
  - kind: humidity-table

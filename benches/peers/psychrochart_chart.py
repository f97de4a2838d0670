"""psychrochart's default chart at 3640 m, to the PDF named on the command line."""

import sys

from psychrochart import PsychroChart, load_config

config = load_config("default")
config.limits.altitude_m = 3640
chart = PsychroChart.create(config)
chart.plot()
chart.save(sys.argv[1])

"""tephi's blank tephigram, to the PDF named on the command line."""

import sys

import matplotlib.pyplot as plt
import tephi

figure = plt.figure(figsize=(8.27, 11.69))
axes = tephi.TephiAxes(figure=figure)
axes.add_isobars()
axes.add_wet_adiabats()
axes.add_mixing_ratios()
figure.savefig(sys.argv[1])

"""MetPy's blank skew-T, to the PDF named on the command line."""

import sys

import matplotlib.pyplot as plt
from metpy.plots import SkewT

figure = plt.figure(figsize=(8.27, 11.69))
diagram = SkewT(figure, rotation=45)
diagram.ax.set_ylim(1050, 100)
diagram.ax.set_xlim(-40, 45)
diagram.plot_dry_adiabats()
diagram.plot_moist_adiabats()
diagram.plot_mixing_lines()
figure.savefig(sys.argv[1])

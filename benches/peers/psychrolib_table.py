"""A humidity table by PsychroLib and ReportLab. Arguments: the PDF, and the number of rows."""

import sys

import psychrolib
from reportlab.lib.pagesizes import A4
from reportlab.platypus import LongTable, SimpleDocTemplate

psychrolib.SetUnitSystem(psychrolib.SI)
count = int(sys.argv[2])
depressions = [0.5 * column for column in range(1, 18)]
rows = [["", *(f"{depression:.1f}" for depression in depressions)]]
for row in range(count):
    dry = 10 + row * (1.0 if count < 100 else 0.01)
    cells = (psychrolib.GetRelHumFromTWetBulb(dry, dry - depression, 101325) for depression in depressions)
    rows.append([f"{dry:.2f}", *(f"{100 * cell:.0f}" for cell in cells)])
style = [("FONTSIZE", (0, 0), (-1, -1), 8), ("ALIGN", (0, 0), (-1, -1), "RIGHT")]
table = LongTable(rows, colWidths=26, rowHeights=12, repeatRows=1, style=style)
SimpleDocTemplate(sys.argv[1], pagesize=A4).build([table])

"""Times the release binary against its peers and against growing work, as whole processes.

    python3 -m venv target/peers && target/peers/bin/pip install -r benches/requirements.txt
    cargo build --release && target/peers/bin/python benches/run.py [peers] [limits] [growth]

Prints Markdown tables of median wall time and peak resident memory. Needs GNU time.
"""

import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BINARY = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release" / "airsheet"
TABLE = "{{ kind: humidity-table, dry-bulb: {{ from: 10, to: {to}, step: {step} }}, {depression} }}"
DEPRESSION = "depression: { from: 0.5, to: 8.5, step: 0.5 }"


@dataclass
class Cost:
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.mebibytes:.0f} MiB"


def run(command: list[str], folder: Path) -> Cost:
    """A child of this script would count the script's own memory, so GNU time starts it."""
    shutil.rmtree(folder / "output", ignore_errors=True)
    report = folder / "memory"
    environment = {**os.environ, "MPLBACKEND": "pdf"}
    start = time.perf_counter()
    timed = ["time", "-f", "%M", "-o", str(report), *command]
    subprocess.run(timed, cwd=folder, env=environment, check=True, capture_output=True)
    return Cost(time.perf_counter() - start, int(report.read_text()) / 1024)


def medians(commands: list[list[str]], folder: Path, rounds: int) -> list[Cost]:
    """Alternates between the commands. The first round only warms the caches."""
    costs = [[run(command, folder) for command in commands] for _ in range(rounds + 1)][1:]
    return [
        Cost(statistics.median(cost.seconds for cost in column), statistics.median(cost.mebibytes for cost in column))
        for column in zip(*costs)
    ]


def airsheet_command(folder: Path, sheets: str, head: str = "") -> list[str]:
    (folder / "bench.yaml").write_text(f"{head}\nformats: [pdf]\nsheets: [{sheets}]\n")
    return [str(BINARY), "build", "bench.yaml"]


def table(to: float, step: float) -> str:
    return TABLE.format(to=to, step=step, depression=DEPRESSION)


def peers(folder: Path) -> None:
    chart = "{ kind: psychrometric-chart, site: { altitude: 3640 } }"
    comparisons = [
        ("Psychrometric chart at 3640 m", chart, "psychrochart_chart"),
        ("Blank tephigram", "{ kind: tephigram }", "tephi_blank"),
        ("Blank skew-T", "{ kind: skew-t }", "metpy_skew_t"),
        ("Humidity table, 41 × 17", table(50, 1), "psychrolib_table 41"),
        ("Humidity table, 2,501 × 17", table(35, 0.01), "psychrolib_table 2501"),
    ]
    print("| Work, to PDF | airsheet | Peer | Times faster | Share of memory |\n|---|---|---|---|---|")
    for name, sheet, peer in comparisons:
        script, *arguments = peer.split()
        command = [sys.executable, str(ROOT / "benches" / "peers" / f"{script}.py"), "peer.pdf", *arguments]
        own, other = medians([airsheet_command(folder, sheet), command], folder, 11)
        ratios = f"{other.seconds / own.seconds:.1f} | {own.mebibytes / other.mebibytes:.2f}"
        print(f"| {name} | {own} | {script.split('_')[0]}: {other} | {ratios} |", flush=True)


def parcel_questions(count: int) -> str:
    """A worksheet takes at most 50 questions on a topic in each version."""
    return f"{{ kind: worksheet, versions: {count // 50}, questions: [{{ topic: parcel, count: 50 }}] }}"


def limits(folder: Path) -> None:
    print("| Work | Time and memory |\n|---|---|")
    command = airsheet_command(folder, table(35, 0.01))
    pdf, svg = medians([command, [*command, "--format", "svg"]], folder, 11)
    print(f"| The table of 2,501 × 17, to PDF | {pdf} |\n| The same, to SVG | {svg} |", flush=True)
    long_table = table(37.48, 0.002)
    heavy = [
        ("A table of 13,741 × 17, about 230 pages", long_table, ""),
        ("The same, and as a booklet", long_table, "booklet: true"),
        ("A worksheet of 400 parcel questions, and its key", parcel_questions(400), ""),
        ("The same with 2,000", parcel_questions(2000), ""),
    ]
    for name, sheet, head in heavy:
        print(f"| {name} | {medians([airsheet_command(folder, sheet, head)], folder, 3)[0]} |", flush=True)
    print(f"| The binary | {BINARY.stat().st_size / 1e6:.1f} MB |")


def write_sounding(folder: Path, levels: int) -> None:
    heights = (16 * level / levels for level in range(levels))
    rows = (
        f"{1000 * math.exp(-z / 7.2):.4f},{max(30 - 7.2 * z, -62) + 0.2 * math.sin(40 * z):.2f},{22 - 7.4 * z:.2f},250,30"
        for z in heights
    )
    heading = "pressure (hPa),temperature (C),dew point (C),wind direction,wind speed (kt)"
    (folder / "ascent.csv").write_text("\n".join([heading, *rows]))


def write_readings(folder: Path, days: int) -> None:
    def row(day: int, minute: int) -> str:
        swing = math.sin(minute / 1440 * math.tau)
        stamp = f"{date(2025, 1, 1) + timedelta(days=day)} {minute // 60:02d}:{minute % 60:02d}"
        return f"{stamp},{18 + 7 * swing + 8 * math.sin(day / 58):.1f},{62 - 25 * swing + 9 * math.sin(day):.0f}"

    rows = (row(day, minute) for day in range(days) for minute in range(1440))
    (folder / "logger.csv").write_text("\n".join(["time,temperature (C),humidity (%)", *rows]))


def workloads(folder: Path) -> Iterator[tuple[str, list[str]]]:
    both = "{ kind: humidity-table }, { kind: psychrometric-chart }"
    for count in (10, 100, 1000):
        stations = (f"Site {site},{site * 37 % 5000}" for site in range(count))
        (folder / "stations.csv").write_text("\n".join(["name,altitude (m)", *stations]))
        command = airsheet_command(folder, both, "sites: stations.csv")
        yield f"{count:,} sites, a table and a chart each", command
        if count == 100:
            yield "100 sites, `--jobs 1`", [*command, "--jobs", "1"]
    for rows in (250, 2500, 12_500):
        yield f"A table of {rows:,} rows", airsheet_command(folder, table(round(10 + rows * 0.002, 3), 0.002))
    for levels in (300, 30_000):
        write_sounding(folder, levels)
        yield f"A sounding of {levels:,} levels", airsheet_command(folder, "{ kind: tephigram, sounding: ascent.csv }")
    for days in (30, 365):
        write_readings(folder, days)
        charts = "{ kind: readings-chart, readings: logger.csv }, { kind: psychrometric-chart, readings: logger.csv }"
        yield f"{days} days of minute readings, on both charts", airsheet_command(folder, charts)


def growth(folder: Path) -> None:
    print("| Work, to PDF | Time and memory |\n|---|---|")
    for name, command in workloads(folder):
        print(f"| {name} | {medians([command], folder, 3)[0]} |", flush=True)


if __name__ == "__main__":
    for part in sys.argv[1:] or ["peers", "limits", "growth"]:
        with tempfile.TemporaryDirectory() as scratch:
            {"peers": peers, "limits": limits, "growth": growth}[part](Path(scratch))
        print()

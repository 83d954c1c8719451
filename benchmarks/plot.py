"""Draws accuracy against speed from docs/benchmarks.md: `python benchmarks/plot.py`."""

import sys
from pathlib import Path

import matplotlib.pyplot as plt

DOCS = Path(__file__).parents[1] / "docs"
OURS = ("default", "hmm")


def column(page, title, header):
    """Return one column of the table under a bold title, by the rows' names."""
    table = page.split(f"**{title}**\n\n")[1].split("\n\n")[0]
    headers, _, *rows = [
        [cell.strip() for cell in line.strip("|").split("|")] for line in table.splitlines()
    ]
    return {row[0]: float(row[headers.index(header)].replace(",", "")) for row in rows}


def main(output):
    page = (DOCS / "benchmarks.md").read_text("utf-8")
    speeds = column(page, "Docs of 25 sentences", "k tokens/s")
    plt.rcParams["svg.hashsalt"] = "fixed"
    figure, axes = plt.subplots(figsize=(6.4, 3.4), layout="constrained")
    for name, accuracy in column(page, "Accuracy (%)", "test").items():
        if speed := speeds.get(f"{name}, warm" if name in OURS else name):
            axes.scatter(1000 * speed, accuracy, color="tab:orange" if name in OURS else "tab:gray")
            axes.annotate(name, (1000 * speed, accuracy), (7, -3), textcoords="offset points")
    axes.set(xscale="log", xlabel="Tokens a second, on one core", ylabel="Test accuracy (%)")
    axes.margins(0.15)
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(output, metadata={"Date": None})


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else DOCS / "accuracy-speed.svg")

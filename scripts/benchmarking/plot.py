"""The cactus plot. Only this module needs matplotlib."""

import io

import matplotlib as mpl
from matplotlib.figure import Figure

from .results import Columns, Outcome

# Told apart with any colour vision: a colour for the tool and a dash pattern for the clause set.
COLOURS = {"baseline": "tab:gray", "catabs": "#000000", "z3": "#0072b2", "eldarica": "#d55e00"}
DASHES = {"": "-", "wwo": "-", "wo": "--", "w": "-.", "src": ":"}


def cactus_plot(heading: str, columns: Columns, file_format: str) -> bytes:
    """For proofs and for refutations: how many tasks each configuration decides within a time for each."""
    figure = Figure(figsize=(11, 4.5), layout="constrained")
    figure.suptitle(heading, parse_math=False)
    panels = figure.subplots(1, 2, sharey=True, squeeze=False)[0]
    for panel, outcome in zip(panels, (Outcome.PROVED, Outcome.REFUTED), strict=True):
        for configuration, column in columns.items():
            times = sorted(result.seconds for result in column if result.outcome == outcome)
            panel.plot(
                range(1, len(times) + 1),
                times,
                label=configuration.title,
                color=COLOURS[configuration.tool],
                linestyle=DASHES[configuration.variant],
                linewidth=1.3 if configuration.variant else 2.2,
                marker="o",
                markersize=4,
                markevery=[-1] if times else [],
            )
        panel.set_xlabel(f"Tasks {outcome.value}")
        panel.set_xlim(left=0)
        panel.locator_params(axis="x", integer=True)
        panel.grid(alpha=0.3)
    if any(result.decided for column in columns.values() for result in column):
        panels[0].set_yscale("log")
    panels[0].yaxis.set_major_formatter("{x:g}")
    panels[0].set_ylabel("Seconds for one task, transformation included")
    panels[1].legend(loc="upper left", bbox_to_anchor=(1.02, 1), frameon=False)
    image = io.BytesIO()
    with mpl.rc_context({"svg.hashsalt": "catabs", "svg.fonttype": "none"}):
        figure.savefig(image, format=file_format, dpi=120, facecolor="white", metadata={"Date": None})
    return image.getvalue()

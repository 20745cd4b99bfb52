"""The results as a Markdown page in the shape of the paper's Table 1, and as raw rows."""

from collections import Counter
from collections.abc import Iterable, Sequence
from statistics import geometric_mean

from .markdown import escape, table
from .results import Columns, Outcome, Result
from .tasks import VERDICTS, Task
from .tools import BASELINE, PLAIN_Z3, RECIPE, VERIFY, Configuration


def _total_seconds(results: Iterable[Result]) -> float:
    return sum(result.seconds for result in results)


def _by_folder(tasks: Sequence[Task], columns: Columns) -> str:
    verdicts = [v for v in VERDICTS if v != "open" or any(task.expected == v for task in tasks)]

    def row(title: str, members: set[Task]) -> list[str]:
        expected = Counter(task.expected for task in members)
        cells = [title, " / ".join(str(expected[verdict]) for verdict in verdicts)]
        for column in columns.values():
            outcomes = Counter(result.outcome for result in column if result.task in members)
            cells.append(f"{outcomes[Outcome.PROVED]} / {outcomes[Outcome.REFUTED]}")
        return cells

    rows = [["Folder", " / ".join(verdicts), *(configuration.title for configuration in columns)]]
    for folder in sorted({task.folder for task in tasks}):
        rows.append(row(escape(folder), {task for task in tasks if task.folder == folder}))
    return table([*rows, row("Total", set(tasks))])


def _by_configuration(columns: Columns, limits: dict[str, float]) -> str:
    outcome_titles = [outcome.value.capitalize() for outcome in Outcome]
    rows = [["Configuration", "Limit", "Jobs", *outcome_titles, "Transform", "Total time"]]
    for configuration, column in columns.items():
        outcomes = Counter(result.outcome for result in column)
        rows.append(
            [
                configuration.title,
                f"{limits[configuration.tool]:g} s",
                ", ".join(map(str, sorted({result.measurement.jobs for result in column}))),
                *(str(outcomes[outcome]) for outcome in Outcome),
                f"{sum(result.transform_seconds for result in column):.1f} s",
                f"{_total_seconds(column):.1f} s",
            ]
        )
    return table(rows)


def _time_ratios(columns: Columns, other: Configuration, name: str) -> str:
    pairs = list(zip(columns[VERIFY], columns[other], strict=True))
    both = [pair for pair in pairs if all(result.decided for result in pair)]
    rows = [["Tasks", "Number", VERIFY.title, name, "Ratio"]]
    for title, chosen in (("All", pairs), ("Decided by both", both)):
        ours, theirs = (_total_seconds(pair[side] for pair in chosen) for side in (0, 1))
        ratio = f"{ours / theirs:.2f}" if theirs else "-"
        rows.append([title, str(len(chosen)), f"{ours:.1f} s", f"{theirs:.1f} s", ratio])
    return table(rows)


def _against_recipe(columns: Columns) -> list[str]:
    if VERIFY not in columns or RECIPE not in columns:
        return []
    note = "The recipe is `transform`, then Z3 on T_w&wo."
    return ["## Against the paper's recipe", note, _time_ratios(columns, RECIPE, "Recipe")]


def _against_baseline(columns: Columns) -> list[str]:
    if VERIFY not in columns or BASELINE not in columns:
        return []
    pairs = zip(columns[VERIFY], columns[BASELINE], strict=True)
    lost = [ours for ours, theirs in pairs if theirs.decided and not ours.decided]
    ratios = _time_ratios(columns, BASELINE, "Baseline")
    return ["## Against the baseline", ratios, *_listing("Decided by the baseline alone", lost)]


def _against_z3(columns: Columns) -> list[str]:
    if VERIFY not in columns or PLAIN_Z3 not in columns:
        return []
    pairs = list(zip(columns[VERIFY], columns[PLAIN_Z3], strict=True))
    referenced = [pair for pair in pairs if pair[0].task.expected != "open"]
    rows = [["Tasks", "Number", "Decided by catabs", "Decided by Z3", "By both", "Time ratio"]]
    for title, chosen in (("All", pairs), ("With a reference verdict", referenced)):
        ratios = [ours.seconds / theirs.seconds for ours, theirs in chosen if ours.decided and theirs.decided]
        counts = [len(chosen), *(sum(pair[side].decided for pair in chosen) for side in (0, 1)), len(ratios)]
        rows.append([title, *map(str, counts), f"{geometric_mean(ratios):.2f}" if ratios else "-"])
    note = "The ratio is the geometric mean of catabs's time over Z3's, where both decide."
    return ["## Against Z3 on the source", note, table(rows)]


def _listing(title: str, results: Iterable[Result]) -> list[str]:
    lines = [
        f"- {escape(result.task.name)}, {result.configuration.title}: "
        + escape(result.measurement.detail or result.measurement.answer)
        for result in results
    ]
    return [f"## {title}", "\n".join(lines)] if lines else []


def _disputed(results: Sequence[Result]) -> list[Result]:
    """The verdicts on those tasks without a reference that were both proved and refuted."""
    proved = {result.task for result in results if result.outcome == Outcome.PROVED}
    refuted = {result.task for result in results if result.outcome == Outcome.REFUTED}
    disputed = [result for result in results if result.decided and result.task in proved & refuted]
    return sorted(disputed, key=lambda result: result.task.name)


def markdown_report(heading: str, tasks: Sequence[Task], columns: Columns, limits: dict[str, float]) -> str:
    """The tables, then the answers that deserve a look."""
    results = [result for column in columns.values() for result in column]
    blocks = [
        f"# {escape(heading)}",
        "Tasks proved / refuted. Wrong answers are not among them.",
        _by_folder(tasks, columns),
        "The total time includes the transformation, and the whole limit for each time-out.",
        _by_configuration(columns, limits),
        *_against_recipe(columns),
        *_against_z3(columns),
        *_against_baseline(columns),
        *_listing("Wrong answers", (r for r in results if r.outcome == Outcome.WRONG)),
        *_listing("Disagreements on open tasks", _disputed(results)),
        *_listing("Abstractions that are too weak", (r for r in results if r.outcome == Outcome.TOO_WEAK)),
        *_listing("Errors", (r for r in results if r.outcome == Outcome.ERROR)),
        *_listing(
            "Undecided by catabs", (r for r in columns.get(VERIFY, []) if r.outcome == Outcome.UNDECIDED)
        ),
    ]
    return "\n\n".join(blocks) + "\n"


def tsv_report(columns: Columns) -> str:
    """One row for each run."""
    lines = ["file\tconfiguration\texpected\tanswer\toutcome\ttransform_seconds\ttotal_seconds"]
    lines += [
        f"{r.task.name}\t{configuration.name}\t{r.task.expected}\t{r.measurement.answer}\t{r.outcome.value}"
        f"\t{r.transform_seconds:.3f}\t{r.seconds:.3f}"
        for configuration, column in columns.items()
        for r in column
    ]
    return "\n".join(lines) + "\n"

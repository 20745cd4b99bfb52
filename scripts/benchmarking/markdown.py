"""Markdown tables that also read well in a terminal."""

import re
from collections.abc import Sequence


def escape(text: str) -> str:
    """Keeps a name or a message from being read as markup."""
    return re.sub(r"[\\|`*<\[]", r"\\\g<0>", " ".join(text.split()))


def table(rows: Sequence[Sequence[str]]) -> str:
    """The first row is the heading. The first column is aligned left and the others right."""
    widths = [max(3, *(len(cell) for cell in column)) for column in zip(*rows, strict=True)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    lines = []
    for first, *others in [rows[0], rule, *rows[1:]]:
        cells = [first.ljust(widths[0]), *map(str.rjust, others, widths[1:])]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)

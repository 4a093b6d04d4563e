"""A document as a LaTeX file, whose booktabs tables can be lifted into a paper."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from arena.views.colours import heat
from arena.views.document import Block, Command, Field, Grid, Heading, Paragraph
from arena.views.exports.latex_text import escaped, printed_length
from arena.views.wording import printable

_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,booktabs,longtable}
\usepackage[table]{xcolor}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\setlength{\tabcolsep}{4pt}
\begin{document}
\small\raggedright\frenchspacing"""

_LINE, _PADDING = 104, 2
"""The width of the page, and of the space between columns, in average characters."""
_MATRIX_COLUMNS = 7
_LONGEST_FIELD = 1500
"""A row cannot break across pages."""


def latex_text(blocks: Iterable[Block]) -> str:
    return "\n\n".join([_PREAMBLE, *filter(None, map(_block, blocks)), "\\end{document}\n"])


def _block(block: Block) -> str:
    match block:
        case Heading(text):
            return rf"\clearpage\section*{{{escaped(text)}}}"
        case Paragraph(text):
            return escaped(text)
        case Command(text):
            # The comment is for copying: it keeps the characters that the fonts lack.
            comment = "".join(f"% {line}\n" for line in printable(text).splitlines())
            return rf"{comment}\texttt{{{escaped(text)}}}"
        case Grid(title):
            heading = [rf"\subsection*{{{escaped(title)}}}"] if title else []
            return "\n".join([*heading, *map(_table, _blocks(block))])
    return ""


def _blocks(grid: Grid) -> Iterator[Grid]:
    step = _MATRIX_COLUMNS if grid.is_matrix else len(grid.headers)
    for first in range(1, max(2, len(grid.headers)), step):
        rows = [[row[0], *row[first : first + step]] for row in grid.rows]
        headers = [grid.headers[0], *grid.headers[first : first + step]]
        yield replace(grid, headers=headers, rows=rows)


def _table(grid: Grid) -> str:
    header = " & ".join(escaped(column.name) for column in grid.columns)
    return "\n".join(
        [
            rf"\begin{{longtable}}[l]{{{''.join(_column_types(grid))}}}",
            rf"\toprule {header} \\ \midrule \endhead",
            r"\bottomrule \endfoot",
            *(" & ".join(map(_field, row)) + r" \\" for row in grid.fields),
            r"\end{longtable}",
        ]
    )


def _column_types(grid: Grid) -> Iterator[str]:
    """The widest columns wrap, as far as the page needs."""
    rows = [[column.name for column in grid.columns], *([f.text for f in r] for r in grid.fields)]
    columns = list(zip(*rows, strict=True))
    lengths = [max(printed_length(x) for text in c for x in text.split("\n")) for c in columns]
    room = _LINE - _PADDING * len(columns)
    cap = next((n for n in range(room, 0, -1) if sum(min(n, x) for x in lengths) <= room), 1)
    for column, texts, length in zip(grid.columns, columns, lengths, strict=True):
        if length <= cap and not any("\n" in text for text in texts):
            yield "r" if column.is_right else "l"
        else:
            ragged = "raggedleft" if column.is_right else "raggedright"
            share = min(length + 2, cap) / _LINE
            yield rf">{{\{ragged}\arraybackslash\hspace{{0pt}}}}p{{{share:.3f}\linewidth}}"


def _field(field: Field) -> str:
    text = escaped(field.text[:_LONGEST_FIELD] + "…" * (len(field.text) > _LONGEST_FIELD))
    if field.strong or field.alarm:
        text = rf"\textbf{{{text}}}"
    if field.heat is None:
        return text
    colour, background = (code[1:].upper() for code in heat(field.heat))
    return rf"\cellcolor[HTML]{{{background}}}\textcolor[HTML]{{{colour}}}{{{text}}}"

"""Any text as ASCII that pdflatex sets with its default fonts."""

import re
import unicodedata

from arena.views.wording import printable

# The default text font has other glyphs in these places; the typewriter font has them all.
_TYPEWRITER = {char: ord(char) for char in '\\{}_^~"<>|$'} | {"'": 13, "`": 18}
_MATHEMATICS = {
    "·": r"\cdot", "†": r"\dagger", "≤": r"\leq", "≥": r"\geq", "−": "-", "±": r"\pm",
    "×": r"\times", "→": r"\to", "√": r"\surd", "²": "^2", "₂": "_2", "⌈": r"\lceil",
    "⌉": r"\rceil", "∅": r"\emptyset", "…": r"\ldots", "α": r"\alpha", "β": r"\beta",
    "γ": r"\gamma", "δ": r"\delta", "ε": r"\varepsilon", "λ": r"\lambda",
}  # fmt: skip
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c",
}  # fmt: skip
_SPELLINGS = {
    **{char: rf"\texttt{{\char{code}}}" for char, code in _TYPEWRITER.items()},
    **{char: f"${formula}$" for char, formula in _MATHEMATICS.items()},
    **{char: f"\\{char}" for char in "#%&"},
    # After a row's end, these would be read as its options.
    **{char: f"{{{char}}}" for char in "[]*"},
    "–": "{--}", "—": "{---}", "ß": r"{\ss}", "ø": r"{\o}", "Ø": r"{\O}", "æ": r"{\ae}",
    "ł": r"{\l}", "Ł": r"{\L}", "\t": " ", "\n": r"\leavevmode\newline{}",
}  # fmt: skip

_UNBROKEN = re.compile(r"[^\s:,/]{1,20}[:,/]*|.", re.DOTALL)
_PIECES_IN_A_LINE = 100


def escaped(text: str) -> str:
    """A character that the fonts lack is written as its code point, as in <U+4E2D>."""
    pieces = _UNBROKEN.findall(unicodedata.normalize("NFC", printable(text)))
    written = []
    for i, piece in enumerate(pieces):
        if i and _may_break(pieces[i - 1], piece):
            written.append(r"\allowbreak{}")
        if i and i % _PIECES_IN_A_LINE == 0:
            written.append("%\n{}")  # TeX reads lines of a limited length.
        written.append("".join(map(_spelt, re.sub("-(?=-)", "-\0", piece))))
    return "".join(written)


def printed_length(text: str) -> int:
    return sum(8 if "U+" in _spelt(char) else 1 for char in printable(text))


def _may_break(before: str, after: str) -> bool:
    return not (before.isspace() or after.isspace() or (before[-2:-1] + after[0]).isdigit())


def _spelt(char: str) -> str:
    if char == "\0":  # Parts two hyphens, which would make a dash.
        return r"\kern0pt"
    if char in _SPELLINGS or char.isascii():
        return _SPELLINGS.get(char, char)
    letter, *marks = list(unicodedata.normalize("NFD", char))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return rf"\texttt{{<U+{ord(char):04X}>}}\allowbreak{{}}"

"""The one place where a user's file is opened."""

import gzip
import io
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from arena.core.errors import InputError
from arena.readers.limits import MAX_BYTES, MAX_LINE_BYTES, MAX_LINES
from arena.readers.text.decoding import normalized, wide_encoding

_CHUNK_BYTES = 2**22
_GZIP = b"\x1f\x8b"
_FOREIGN = {
    b"PK\x03\x04": "a zip archive or a workbook. Unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook. Save the sheet as CSV",
    b"BZh91AY": "packed with bzip2. Unpack it first",
    b"\xfd7zXZ": "packed with xz. Unpack it first",
    b"\x28\xb5\x2f\xfd": "packed with zstd. Unpack it first",
    _GZIP: "gzipped twice. Unpack it first",
    b"\x93NUMPY": "a NumPy array. Write it with numpy.savetxt",
    b"{\\rtf": "rich text. Save it as plain text",
    b"%PDF": "a PDF document, not a data file",
    b"version https://git-lfs": "a Git LFS pointer. Fetch the data with 'git lfs pull'",
}


@dataclass(frozen=True)
class Source:
    """A file's text as UTF-8 with Unix line ends."""

    name: str
    data: bytes = b""
    remarks: tuple[str, ...] = ()

    def error(self, cause: str, line: int | None = None) -> InputError:
        where = self.name if line is None else f"{self.name}, line {line}"
        return InputError(f"{where}: {cause}.")

    def limit(self, count: int, most: int, what: str, line: int | None = None) -> None:
        if count > most:
            raise self.error(f"{count:,} {what} are more than the limit of {most:,}", line)

    @property
    def head(self) -> str:
        """Enough of the start to tell the format."""
        return self.data[: 2**16].decode(errors="ignore")

    def line_at(self, offset: int) -> int:
        return self.data.count(b"\n", 0, offset) + 1

    def offset_of(self, line: int) -> int:
        offset = 0
        for _ in range(line - 1):
            offset = self.data.find(b"\n", offset) + 1 or len(self.data)
        return offset

    def lines(self, first: int = 1) -> Iterator[tuple[int, str]]:
        """Each line from `first` on, with its number and its line end."""
        stream = io.BytesIO(self.data)
        stream.seek(self.offset_of(first))
        for number, line in enumerate(stream, first):
            if len(line) > MAX_LINE_BYTES:
                self.limit(len(line), MAX_LINE_BYTES, "bytes on one line", number)
            yield number, line.decode()


def load(path: Path) -> Source:
    unread = Source(path.name or str(path))
    try:
        data = _unpacked(path, unread)
    except FileNotFoundError:
        raise unread.error(f"there is no such file in {path.absolute().parent}") from None
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise unread.error("the gzip data is damaged or cut short") from None
    except (OSError, ValueError) as problem:
        if isinstance(problem, InputError):
            raise
        reason = getattr(problem, "strerror", None) or problem
        raise unread.error(f"the file cannot be read ({reason})") from None
    _require_text(data, unread)
    try:
        data, guessed = normalized(data)
    except UnicodeError:
        encoding = wide_encoding(data) or "encoded"
        raise unread.error(f"the {encoding} text is damaged. Save it as UTF-8") from None
    remarks = ("bytes that are not UTF-8 were read as Windows-1252",) if guessed else ()
    source = Source(unread.name, data, remarks)
    if (nul := data.find(b"\0")) >= 0:
        raise source.error("a NUL byte shows that this is not plain text", source.line_at(nul))
    if not data or data.isspace():
        raise source.error("the file is empty")
    source.limit(data.count(b"\n"), MAX_LINES, "lines")
    return source


def _unpacked(path: Path, unread: Source) -> bytes:
    too_large = f"the limit of {MAX_BYTES // 2**20} MiB"
    if path.stat().st_size > MAX_BYTES:
        raise unread.error(f"the file is larger than {too_large}")
    data = io.BytesIO()
    with path.open("rb") as file:
        stream = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(_GZIP) else file
        while chunk := stream.read(_CHUNK_BYTES):
            data.write(chunk)
            if data.tell() > MAX_BYTES:
                raise unread.error(f"the file unpacks to more than {too_large}")
    return data.getvalue()


def _require_text(data: bytes, unread: Source) -> None:
    for magic, kind in _FOREIGN.items():
        if data.startswith(magic):
            raise unread.error(f"the file is {kind}")
    if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
        raise unread.error("the file is a tar archive. Unpack it first")

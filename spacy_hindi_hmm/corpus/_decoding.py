"""Turns bytes in any usual encoding into UTF-8 whose lines end in a line feed."""

import codecs
import warnings
from collections.abc import Iterable, Iterator

from .._errors import ConfigError, CorpusError
from .._patterns import regex
from ..text._utf8 import count_lines, whole_length

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_SIGNATURES = {
    b"PK\x03\x04": "a zip, Excel or Word file. Unpack it, or save it as CSV or plain text",
    b"\xd0\xcf\x11\xe0": "an Excel or Word file. Save it as CSV or plain text",
    b"{\\rtf": "an RTF file. Save it as plain text",
    b"%PDF-": "a PDF file. Extract its text first",
    b"\xfd7zXZ": "an xz archive. Unpack it first",
    b"BZh91AY": "a bzip2 archive. Unpack it first",
    b"\x28\xb5\x2f\xfd": "a zstd archive. Unpack it first",
}
# The high bytes of UTF-16 for ASCII, Devanagari and general punctuation.
_USUAL_HIGH_BYTES = b"\x00\x09\x20"
_CONTROL_BYTES = regex(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_DEVANAGARI_UTF8 = b"\xe0\xa4"
_SNIFFED_BYTES = 4096
# Two CRs before an LF are what a Windows program makes of CRLF written in text mode.
_LINE_END = regex(rb"\r(?:\r?\n)?")


def choose_encoding(head: bytes, name: str, requested: str | None) -> str:
    """Name the encoding of a file from its first bytes; a byte-order mark beats `requested`."""
    requested = requested and codec_name(requested)
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    for signature, description in _SIGNATURES.items():
        if head.startswith(signature):
            raise CorpusError(f"{name}: this is not text but {description}.")
    head = head[:_SNIFFED_BYTES]
    if requested in ("utf-16", "utf-32"):
        return _unmarked_wide_encoding(head) or f"{requested}-le"
    if requested:
        return requested
    if wide := _unmarked_wide_encoding(head):
        return wide
    if _DEVANAGARI_UTF8 not in head and len(_CONTROL_BYTES.findall(head)) > 2 + len(head) // 20:
        raise CorpusError(f"{name}: this is a binary file, not text.")
    return "utf-8"


def codec_name(encoding: str) -> str:
    """Python's own name for an encoding; an error if it has none."""
    try:
        "".encode(encoding).decode(encoding)
        return codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise ConfigError(
            f"{encoding!r} is not a text encoding. Try utf-8, utf-16 or cp1252."
        ) from None


def _unmarked_wide_encoding(head: bytes) -> str | None:
    if len(head) < 2 or not _CONTROL_BYTES.search(head):
        return None

    def share(offset: int, step: int, values: bytes) -> float:
        column = head[offset::step]
        return sum(map(column.count, values)) / max(len(column), 1)

    if share(2, 4, b"\0") > 0.9 and share(3, 4, b"\0") == 1 and share(0, 4, b"\0") < 0.5:
        return "utf-32-le"
    if share(1, 4, b"\0") > 0.9 and share(0, 4, b"\0") == 1 and share(3, 4, b"\0") < 0.5:
        return "utf-32-be"
    even, odd = share(0, 2, _USUAL_HIGH_BYTES), share(1, 2, _USUAL_HIGH_BYTES)
    if max(even, odd) > 0.7 and abs(even - odd) > 0.2:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def recode(chunks: Iterable[bytes], name: str, encoding: str) -> Iterator[bytes]:
    """Yield blocks of UTF-8, cut between characters, with no byte-order marks and only LF as a
    line end."""
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    held = b""
    warned: list[str] = []

    def recoded(chunk: bytes, final: bool) -> bytes:
        if encoding == "utf-8" and not final:
            # Valid UTF-8 is passed on as it is; the decoder keeps a character that is cut short.
            data = decoder.getstate()[0] + chunk
            if (end := whole_length(data)) >= 0:
                decoder.setstate((data[end:], 0))
                return data[:end]
        return decoder.decode(chunk, final).encode()

    def checked(chunk: bytes, final: bool) -> bytes:
        try:
            data = held + recoded(chunk, final)
        except UnicodeDecodeError as error:
            before = error.object[: error.start].decode(encoding, "replace")
            byte = error.object[error.start]
            raise CorpusError(
                f"{place(held + before.encode(errors='replace'))}: byte 0x{byte:02X} is not valid "
                f"{encoding.upper()}. Save the file as UTF-8 or name its --encoding; Kruti Dev and "
                "ISCII need converting first."
            ) from None
        except UnicodeEncodeError as error:  # the decoder let a lone surrogate through
            where = place(held + error.object[: error.start].encode())
            raise CorpusError(f"{where}: not valid {encoding.upper()}.") from None
        except UnicodeError as error:
            raise CorpusError(f"{place(held)}: not valid {encoding.upper()} ({error}).") from None
        if (end := data.find(0)) < 0:
            return data
        # A PDF leaves one for each glyph that it cannot name; a binary file has runs of them.
        if _DEVANAGARI_UTF8 not in data or b"\0" * 4 in data:
            raise CorpusError(f"{place(data[:end])}: a NUL byte; this is a binary file, not text.")
        if not warned:
            warned.append(place(data[:end]))
            warnings.warn(
                f"{warned[0]}: a NUL byte, as text from a PDF has for a letter that was lost. "
                "Each is read as U+FFFD.",
                stacklevel=1,
            )
        return data.replace(b"\0", "\ufffd".encode())

    def place(before: bytes) -> str:
        return f"{name}, line {line + count_lines(_normalise(before))}"

    for chunk in chunks:
        data = checked(chunk, False)
        # The next chunk decides what a CR means, and whether a Ctrl-Z is DOS's end-of-file mark.
        end = max(len(data.rstrip(b"\r\x1a")), len(data) - 2)
        block, held = _normalise(data[:end]), data[end:]
        line += count_lines(block)
        if block:
            yield block
    if block := _normalise(checked(b"", True).rstrip(b"\x1a")):
        yield block


def _normalise(data: bytes) -> bytes:
    # Files joined with `cat` have byte-order marks in the middle too. One byte is found fastest.
    if codecs.BOM_UTF8[0] in data:
        data = data.replace(codecs.BOM_UTF8, b"")
    if b"\r" in data:
        data = _LINE_END.sub(b"\n", data)
    return data

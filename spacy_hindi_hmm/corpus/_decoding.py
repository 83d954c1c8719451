"""Turns bytes in any usual encoding into text whose lines end in a line feed."""

import codecs
import re
from collections.abc import Iterable, Iterator

from .._errors import ConfigError, CorpusError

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
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_DEVANAGARI_UTF8 = b"\xe0\xa4"
_SNIFFED_BYTES = 4096
# Two CRs before an LF are what a Windows program makes of CRLF written in text mode.
_LINE_END = re.compile(r"\r\r\n|\r\n?")
_SURROGATE = re.compile("[\ud800-\udfff]")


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


def decode(chunks: Iterable[bytes], name: str, encoding: str) -> Iterator[str]:
    """Yield blocks of text, cut anywhere, with no byte-order marks and only LF as a line end."""
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    held = ""

    def checked(chunk: bytes, final: bool) -> str:
        try:
            text = held + decoder.decode(chunk, final)
        except UnicodeDecodeError as error:
            before = held + error.object[: error.start].decode(encoding, "replace")
            byte = error.object[error.start]
            raise CorpusError(
                f"{place(before)}: byte 0x{byte:02X} is not valid {encoding.upper()}. Save the "
                "file as UTF-8 or name its --encoding; Kruti Dev and ISCII need converting first."
            ) from None
        except UnicodeError as error:
            raise CorpusError(f"{place(held)}: not valid {encoding.upper()} ({error}).") from None
        if "\0" in text:
            before = text[: text.index("\0")]
            raise CorpusError(f"{place(before)}: a NUL byte; this is a binary file, not text.")
        if encoding != "utf-8" and (surrogate := _SURROGATE.search(text)):
            raise CorpusError(f"{place(text[: surrogate.start()])}: not valid {encoding.upper()}.")
        return text

    def place(before: str) -> str:
        breaks = _normalise(before).count("\n")
        return f"{name}, line {line + breaks}"

    for chunk in chunks:
        text = checked(chunk, False)
        # The next chunk decides what a CR means, and whether a Ctrl-Z is DOS's end-of-file mark.
        end = max(len(text.rstrip("\r\x1a")), len(text) - 2)
        block, held = _normalise(text[:end]), text[end:]
        line += block.count("\n")
        if block:
            yield block
    if block := _normalise(checked(b"", True).rstrip("\x1a")):
        yield block


def _normalise(text: str) -> str:
    # Files joined with `cat` have byte-order marks in the middle too.
    text = text.replace("\ufeff", "")
    return _LINE_END.sub("\n", text) if "\r" in text else text

"""The decoding of a file's bytes to text, however they were saved or pasted."""

import codecs
import re
import sys
import unicodedata
from pathlib import Path
from typing import Any, NamedTuple

from torsioncli.messages import Fault, InputError, Refusal, tr
from torsioncli.messages.reasons import system_reason
from torsioncli.problem.reading.size_limits import LARGEST_FILE, MEGABYTE

STANDARD_INPUT = "-"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = re.compile("[\x00-\x06\x0e-\x19]")
_NULS_AFTER_TEXT = re.compile(r'(?<=[^\0\r\n])\0+(?=[\s,;|"])')
_STRAY_BYTE = re.compile("[\udc80-\udcff]")  # as `surrogateescape` leaves it
_NOT_ASCII = re.compile("[^\0-\x7f]")
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000\u0085\u2028\u2029]")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")
_FENCE = re.compile(r"^ {0,3}(?:```|~~~).*$", re.MULTILINE)


class Parsed(NamedTuple):
    data: Any  # dicts, lists, text and None
    text: str  # as it was parsed, after any repair
    faults: list[Fault]


def read_bytes(path: str | Path, largest: int = LARGEST_FILE) -> bytes:
    try:
        if path == STANDARD_INPUT:
            content = sys.stdin.buffer.read(largest + 1)
        else:
            with open(path, "rb") as file:
                content = file.read(65536)
                if len(content) == 65536:
                    content += file.read(largest)
    except FileNotFoundError:
        raise Refusal(tr("No such file or folder.")) from None
    except (OSError, ValueError) as error:
        reason = system_reason(error)
        raise Refusal(tr("Cannot read the file: {reason}.", reason=reason)) from None
    return within_size(content, largest)


def within_size(content: bytes, largest: int = LARGEST_FILE) -> bytes:
    if len(content) > largest:
        raise Refusal(tr("The file is over the limit of {size} MB.", size=largest // MEGABYTE))
    return content


def decode(content: bytes) -> tuple[str, list[Fault]]:
    """Return the text with plain spaces and line ends, and a warning if the encoding is a guess."""
    text, warnings = _decoded(content)
    if "\0" in text:  # some exports end each cell with one
        text = _NULS_AFTER_TEXT.sub("", text.rstrip("\0"))
    if control := _BINARY.search(text):
        is_text = "\0" not in text and 20 * len(_BINARY.findall(text)) < len(text)
        raise _stray_control(control) if is_text else _not_text()
    text = text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", _ODD_SPACE.sub(" ", text)))
    if not text.strip():
        raise Refusal(tr("The file is empty."))
    return text, warnings


def _decoded(content: bytes) -> tuple[str, list[Fault]]:
    declared = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    guess = None if declared else _unmarked_utf16(content)
    try:
        text = content.decode(declared or guess or "utf-8")
    except UnicodeDecodeError:
        if guess or declared not in (None, "utf-8-sig"):
            raise _not_text() from None
        text = content.decode("utf-8-sig", "surrogateescape")
        if declared or _is_mostly_utf8(text):
            return _without_stray_bytes(text)
        guess = "Windows-1252"
        text = content.decode(guess, "replace")
        if text.count("\ufffd") > 1:  # more than a stray byte: some other encoding
            raise _not_text() from None
    if guess is None:
        return text, []
    message = tr("The file is not UTF-8, so it was read as {encoding}.", encoding=guess)
    return text, [Fault(message)]


def _not_text() -> Refusal:
    return Refusal(tr("This is not a text file. Save it as plain text, in UTF-8."))


def _stray_control(control: re.Match[str]) -> InputError:
    message = tr(
        "This line holds a control character, {code}, which may be a sign pasted from a PDF."
        " Type it again.",
        code=f"U+{ord(control[0]):04X}",
    )
    line = len(re.findall("\r\n?|\n", control.string[: control.start()])) + 1
    return InputError(Fault(message, line=line))


def _is_mostly_utf8(text: str) -> bool:
    """Tell UTF-8 from Windows-1252, which passes for it in Ø½ but hardly in a Western letter."""
    rest, strays = _STRAY_BYTE.subn("", text)
    sound = "".join(_NOT_ASCII.findall(rest))
    return len(sound) >= strays or bool(sound.encode("cp1252", "ignore"))


def _without_stray_bytes(text: str) -> tuple[str, list[Fault]]:
    def as_windows(stray: re.Match[str]) -> str:
        return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")

    first = next(_STRAY_BYTE.finditer(text))
    character = as_windows(first)
    message = tr(
        "The file is UTF-8 but for some bytes. The first of them was read as '{character}'.",
        character=character,
    )
    line = len(re.findall("\r\n?|\n", text[: first.start()])) + 1
    return _STRAY_BYTE.sub(as_windows, text), [Fault(message, culprit=character, line=line)]


def _unmarked_utf16(content: bytes) -> str | None:
    head = content[:400]
    if b"\0" in head:
        if head[1::2].count(0) > 0.4 * len(head):
            return "UTF-16LE"
        if head[0::2].count(0) > 0.4 * len(head):
            return "UTF-16BE"
    return None


def unfenced(text: str) -> str:
    """Return the text without a Markdown fence round it. Lines keep their numbers."""
    if "```" not in text and "~~~" not in text:
        return text
    fences = list(_FENCE.finditer(text))
    if len(fences) == 2 and not fences[0][0].startswith(" "):  # any prose round it goes too
        start, end = fences[0].end(), fences[1].start()
        return "\n" * text.count("\n", 0, start) + text[start:end]
    is_outermost = fences and not (
        text[: fences[0].start()].strip() and text[fences[-1].end() :].strip()
    )
    return _FENCE.sub("", text) if is_outermost and len(fences) <= 2 else text


def backslash_hint() -> str:
    return tr(
        "Between double quotes, a backslash starts an escape. Use single quotes, as in"
        " 'C:\\notes\\a.pdf'."
    )

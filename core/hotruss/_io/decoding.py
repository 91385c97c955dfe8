"""Making every text file UTF-8 without a byte-order mark, so that readers meet nothing else."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise

from .._errors import ReadError
from .context import quoted
from .source import Source

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1e]")
_WORD = re.compile(rb"(?<![A-Za-z\x80-\xff])[A-Za-z]*+[\x80-\xff][@-z\x80-\xff]*")
_LATIN_PAGES = ["cp1252", "cp1250", "mac_roman", "cp850", "iso8859_2"]
_OTHER_PAGES = ["cp1251", "gb18030", "cp932", "cp949", "big5", "euc_jp", "koi8_r", "cp866"]
_OTHER_PAGES += ["cp1253", "cp1255", "cp1256", "cp874"]
#: From the escapes of undecodable bytes to the letters that Windows means by them.
_STRAYS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)}


def as_utf8(source: Source) -> Source:
    context, start = source.context, source.read_at(0, 4096)
    encoding = context.options.encoding or _marked_encoding(start)
    strays = False
    if encoding is None:
        if len(_CONTROLS.findall(start)) > 2 + len(start) // 25:
            raise ReadError(
                "It is not a text file, nor a workbook or archive. Export the graph as CSV or GraphML."
            )
        if _is_utf8(source):
            context.found["encoding"] = "utf-8"
            if not start.startswith(codecs.BOM_UTF8):
                return source
            encoding = "utf-8"
        else:
            encoding, example = _guess(source)
            strays = encoding in ("utf-8", "cp1252")
            how = "with its stray bytes as cp1252" if encoding == "utf-8" else f"as {encoding}"
            context.note(
                f"The file is not valid UTF-8 and was read {how}, which gives {quoted(example)}. "
                "If that looks wrong, set the encoding."
            )
    context.found["encoding"] = encoding
    context.stage(0.1)
    return Source.spool(_transcoded(source, encoding, strays), source.name, context)


def _marked_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    if declared := _DECLARED.match(start):
        try:
            name = codecs.lookup(declared[1].decode()).name
            # A declaration that reads as ASCII is not in UTF-16, whatever it says.
            if name not in ("utf-8", "ascii") and declared[0].decode(name) == declared[0].decode():
                return name
        except (LookupError, ValueError):
            pass
    return None


def _is_utf8(source: Source) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for chunk in source.chunks(report=False):
            if decoder.getstate()[0] or not chunk.isascii():
                decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _guess(source: Source) -> tuple[str, str]:
    """The likeliest encoding, judged by the words that are not ASCII, and one of those words."""
    words: list[bytes] = []
    for chunk in source.chunks(report=False):
        if len(words) > 2000:
            break
        if not chunk.isascii():
            words += _WORD.findall(chunk)
    words = list(dict.fromkeys(word[:400] for word in words))[:2000]
    invalid = [word for word in words if "\ufffd" in word.decode(errors="replace")] or words
    # Other code pages make valid UTF-8 now and then by chance, but seldom whole words or Latin letters.
    latin = sum(len(re.findall("[À-ſ]", word.decode(errors="ignore"))) for word in invalid)
    strays = sum(word.decode(errors="replace").count("\ufffd") for word in invalid)
    if len(words) >= 1.5 * len(invalid) or latin >= strays:
        return "utf-8", invalid[0].decode(errors="surrogateescape").translate(_STRAYS)
    encoding = _code_page(b" ".join(words))
    return encoding, invalid[0].decode(encoding, "replace")


def _code_page(sample: bytes) -> str:
    # Statistics mislead on a few names, so accents in Latin text are judged by whether they spell words.
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}|(?:[\x81-\x9f][@-~\x80-\xfc]){2,}", sample)))
    if in_runs < 0.4 * sum(byte > 127 for byte in sample):
        return min(_LATIN_PAGES, key=lambda page: _misspellings(sample.decode(page, "replace")))

    from charset_normalizer import from_bytes

    matches = from_bytes(sample, cp_isolation=_OTHER_PAGES, threshold=0.5)
    fitting = [page for match in matches for page in match.could_be_from_charset]
    return min(fitting, key=lambda page: _rarities(sample, page), default="cp1252")


def _misspellings(text: str) -> int:
    symbols = sum(
        char > "\x7f" and not char.isalpha() and char not in "’‘“”–—…°€£·«»®©™\xa0" for char in text
    )
    misplaced = re.findall(r"(?<=[a-z])[À-ÞŠŽŒŸ]|[ƒˆªº]|(?<=[a-z])[‘“”…€£«»®©™](?=[a-z])", text)
    return symbols + len(misplaced)


def _rarities(sample: bytes, page: str) -> float:
    """The share of characters that everyday text in this code page would not have."""
    text = sample.decode(page, "replace")
    letters = [char for char in text if char > "\x7f"]
    if len(text) == len(sample):
        odd = sum(not char.isalpha() for char in letters)
        odd += 2 * sum(a.islower() and b.isupper() for a, b in pairwise(text))
        odd += sum(len(word) for word in text.split() if word[1:] != word[1:].lower()) // 2
        return odd / len(letters) + (0 if page == "cp1251" else 0.05 if text != text.lower() else 0.15)
    # Each of these standards puts its common characters first.
    common = {"gb18030": (0xA1, 0xD7), "cp932": (0x81, 0x98), "cp949": (0xB0, 0xC8), "big5": (0xA1, 0xC6)}
    low, high = common.get(page, (0xA1, 0xCF))
    codes = [char.encode(page, "replace") for char in letters]
    floor = 0x40 if page in ("cp932", "big5") else 0xA1
    odd = sum(len(code) != 2 or not low <= code[0] <= high or code[1] < floor for code in codes)
    hangul = all(unicodedata.name(char, "").startswith("HANGUL") for char in letters) and len(letters) > 3
    return odd / len(letters) + (0.01 if hangul else 0.02 if page == "gb18030" else 0.03)


def _transcoded(source: Source, encoding: str, strays: bool) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)("surrogateescape" if strays else "strict")
    start = 3 if source.read_at(0, 3) == codecs.BOM_UTF8 else 0
    try:
        for place, chunk in enumerate(source.chunks(start)):
            text = decoder.decode(chunk)
            yield (text.translate(_STRAYS) if strays else text).removeprefix("\ufeff" * (not place)).encode()
        yield decoder.decode(b"", final=True).translate(_STRAYS).encode()
    except UnicodeError:
        raise ReadError(
            f"It is not valid {encoding} text, or is cut short. Set the encoding, or save it as UTF-8."
        ) from None

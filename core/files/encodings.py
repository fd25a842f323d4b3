"""From a text file's bytes to its text.

A Windows file does not say whether it is in code page 1250 (central Europe) or 1252 (western). The wrong one nearly
always spells words that no language of that page has: "Piuliţă" becomes "Piuliþã". Where both readings could be
real, the user is asked.
"""

import codecs
import re

from django.utils.translation import gettext as _

from core.files.base import FileProblem

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# For each page: the letters beyond ASCII of its languages, and spellings that none of them has.
_ALPHABETS = {
    "cp1250": ["ăâîşţ", "čćđšž", "áéíóúýčďěňřšťůž", "áäéíóôúýčďĺľňŕšťž", "ąćęłńóśźż", "áéíóöőúüű", "äöüß"],
    "cp1252": ["àâæçéèêëîïôœùûü", "äöüß", "áéíñóúü", "áâãàçéêíóôõú", "àèéìíòóù", "æøåé", "äöåéšž", "áðéíóúýþæö"],
}
_IMPOSSIBLE = {
    "cp1250": re.compile(
        r"^[^aeiouyráâăäąéęěíîóôöőúůüűýĺŕ]+$|ăo|ń[aeiou]|đ[gmnrt]|^[^aeiour]ć[^aeiou]|[jln]ř|^ŕ|[ĺŕ]$|[aeiou][ĺŕ]"
    ),
    "cp1252": re.compile(r"è[aeiou]|juè|[eiou]æ$|æ[aei]|^ð|ðaj|.þ[aeiou]?$|ã[^eios]|[bcdgjpuxz]ã$|urã|[aeiou]tã$"),
}
_WORD = re.compile(rb"[A-Za-z\x80-\xff]*[\x80-\xff][A-Za-z\x80-\xff]*")
_SIGNS = "£³¹¼½¾¥¯¿¡ªº"  # what 1252 has where 1250 has letters


def decode(content: bytes, encoding: str = "") -> tuple[str, list[str]]:
    """The text, and a note if its code page had to be worked out."""
    encoding = encoding or next((name for mark, name in _BYTE_ORDER_MARKS.items() if content.startswith(mark)), "")
    if not encoding and content[:200].count(0) > len(content[:200]) // 4:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        return content.decode(encoding or "utf-8"), []
    except (LookupError, ValueError) as error:
        if not isinstance(error, UnicodeError):
            raise FileProblem(_("“%(encoding)s” is not a known encoding.") % {"encoding": encoding}) from error
        if encoding:
            raise FileProblem(_("The file is not valid %(encoding)s.") % {"encoding": encoding}) from error
    return _decode_code_page(content)


def _decode_code_page(content: bytes) -> tuple[str, list[str]]:
    words = {word: None for line in content.splitlines() if not line.isascii() for word in _WORD.findall(line[:5000])}
    for word in words:
        # Other scripts, and UTF-8 mixed with a code page, would be read as nonsense by either page.
        if re.search(rb"[\x80-\xff]{4}|[\x81\x90]", word) or _is_utf8(word):
            message = _(
                "Row %(row)s is not UTF-8, or the file mixes encodings. Save it as UTF-8, or give its encoding "
                "(--encoding)."
            )
            raise FileProblem(message % {"row": _row_of(word, content)})
    differing = [word for word in words if len({word.decode(page, "replace") for page in _ALPHABETS}) > 1]
    if not differing:
        return content.decode("cp1252", "replace"), []
    odd = {page: sum(not _could_be(word.decode(page, "replace"), page) for word in differing) for page in _ALPHABETS}
    best, other = sorted(odd, key=odd.__getitem__)
    # A long file may hold a few foreign names.
    if odd[other] > 10 * odd[best]:
        found = {"page": best.removeprefix("cp"), "word": differing[0].decode(best, "replace")}
        return content.decode(best, "replace"), [_("Read as Windows-%(page)s, which gives “%(word)s”.") % found]
    message = _(
        "The file is not UTF-8, and row %(row)s could read “%(cp1250)s” or “%(cp1252)s”. Give its encoding "
        "(--encoding): cp1250 for the first, cp1252 for the second."
    )
    readings = {page: differing[0][:60].decode(page, "replace") for page in _ALPHABETS}
    raise FileProblem(message % {"row": _row_of(differing[0], content), **readings})


def _is_utf8(word: bytes) -> bool:
    return bool(re.fullmatch(rb"(?:[A-Za-z]|[\xc3-\xc5\xc8][\x80-\xbf]|\xef\xbb\xbf)+", word)) and word != word.upper()


def _row_of(word: bytes, content: bytes) -> int:
    return len(content[: content.find(word) + 1].splitlines())


def _could_be(text: str, page: str) -> bool:
    if re.search(f"[\ufffd˘˙˛˝ˇ]|[{_SIGNS.replace('¿¡', '')}][a-zã]|[a-z]{{3}}[{_SIGNS}]", text):
        return False
    for word in re.findall(r"[^\W\d_²³¹¼½¾ªºµ]+", text.lower()):
        own = {letter for letter in word if not letter.isascii()}
        if own and (_IMPOSSIBLE[page].search(word) or not any(own <= set(letters) for letters in _ALPHABETS[page])):
            return False
    return True

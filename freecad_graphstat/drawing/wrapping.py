"""Breaking a note into lines, so that no quantity or equation is torn apart."""

from ..units import SYSTEMS

_SYMBOLS = {symbol for system in SYSTEMS.values() for symbol in system.symbols.values()} | {"%"}
_SIGNS = {"=", "×", "/"}


def _phrases(text: str) -> list[str]:
    phrases: list[str] = []
    before = ""
    for word in text.split():
        is_unit = before.rstrip(")")[-1:].isdigit() and word.rstrip(".,;:)") in _SYMBOLS
        if phrases and (is_unit or word in _SIGNS or before in _SIGNS):
            phrases[-1] += " " + word
        else:
            phrases.append(word)
        before = word
    return phrases


def wrap(text: str, width: int) -> list[str]:
    """Only a single word or phrase may be longer than `width`."""
    lines: list[str] = []
    for phrase in _phrases(text):
        if lines and len(lines[-1]) + len(phrase) < width:
            lines[-1] += " " + phrase
        else:
            lines.append(phrase)
    return lines

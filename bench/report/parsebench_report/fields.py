"""Reads JSON with checks, so that an error names the file and the place in it."""

from __future__ import annotations

import difflib
import json
import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

# Beyond these, products and logarithms of measurements could leave the range of a float.
_LARGEST = 1e30
_SMALLEST = 1e-30
# Control characters, overrides of the writing direction, and what UTF-8 or XML cannot hold.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


class ReportError(Exception):
    """An error in the user's input. Its text is the complete message."""


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def suggestion(word: str, known: Collection[str]) -> str:
    close = difflib.get_close_matches(word, list(known), n=1)
    return f"did you mean '{close[0]}'?" if close else "expected one of " + ", ".join(known)


@dataclass(frozen=True)
class Field:
    """A JSON value that knows where it came from. An absent member has the value None."""

    value: object
    file: str
    place: str = ""

    def fail(self, cause: str) -> NoReturn:
        place = f"{self.place}: " if self.place else ""
        raise ReportError(printable(f"{self.file}: error: {place}{cause}"))

    def _expected(self, kind: str) -> NoReturn:
        if self.value is None:
            self.fail(f"expected {kind}, found nothing")
        found = ("an object" if isinstance(self.value, dict)
                 else "a list" if isinstance(self.value, list) else json.dumps(self.value)[:40])
        self.fail(f"expected {kind}, found {found}")

    @property
    def present(self) -> bool:
        return self.value is not None

    def _object(self) -> dict[str, object]:
        if self.value is None:
            return {}
        if not isinstance(self.value, dict):
            self._expected("an object")
        return self.value

    def __getitem__(self, key: str) -> Field:
        return Field(self._object().get(key), self.file,
                     f"{self.place}.{key}" if self.place else key)

    def members(self) -> dict[str, Field]:
        return {printable(key): self[key] for key in self._object()}

    def allow_only(self, keys: Collection[str]) -> None:
        for key in self._object():
            if key not in keys:
                self.fail(f"unknown key '{key}'; {suggestion(key, keys)}")

    def items(self) -> list[Field]:
        if self.value is None:
            return []
        if not isinstance(self.value, list):
            self._expected("a list")
        return [Field(item, self.file, f"{self.place}[{index}]")
                for index, item in enumerate(self.value)]

    def one_or_more(self) -> list[Field]:
        """A single value is treated as a list of one."""
        return self.items() if self.value is None or isinstance(self.value, list) else [self]

    def text(self, default: str | None = None) -> str:
        if self.value is None and default is not None:
            return default
        if not isinstance(self.value, str):
            self._expected("a string")
        return printable(self.value)

    def choice(self, known: Collection[str], default: str | None = None) -> str:
        word = self.text(default)
        if word not in known:
            self.fail(f"unknown value '{word}'; {suggestion(word, known)}")
        return word

    def number(self, default: float | None = None) -> float:
        """Everything that is measured is a count, a time or a ratio, so never negative."""
        if (value := self.signed_number(default)) < 0:
            self._expected("a number that is not negative")
        return value

    def signed_number(self, default: float | None = None) -> float:
        """Reads a number that may be negative, such as a parameter."""
        value = self.value
        if value is None and default is not None:
            return default
        if isinstance(value, bool) or not isinstance(value, (int, float)):
            self._expected("a number")
        if value != 0 and not _SMALLEST <= abs(value) <= _LARGEST:
            self._expected(f"0 or a number whose size is from {_SMALLEST:g} to {_LARGEST:g}")
        return float(value)

    def number_or_text(self) -> float | str:
        return self.text() if isinstance(self.value, str) else self.signed_number()

    def flag(self, default: bool = False) -> bool:
        if self.value is None:
            return default
        if not isinstance(self.value, bool):
            self._expected("true or false")
        return self.value

    def shown(self) -> str:
        """Formats any value for display."""
        if self.value is None or isinstance(self.value, str):
            return self.text("")
        if isinstance(self.value, list) and all(isinstance(item, str) for item in self.value):
            return printable(", ".join(self.value))
        return printable(json.dumps(self.value, ensure_ascii=False))


def read_json(path: Path, name: str = "") -> Field:
    """Messages call the file `name`, if one is given."""
    name = printable(name or str(path))
    try:
        root = Field(json.loads(path.read_bytes()), name)
    except OSError as error:
        raise ReportError(f"{name}: error: cannot read it: {error.strerror}") from error
    except json.JSONDecodeError as error:
        raise ReportError(
            f"{name}:{error.lineno}:{error.colno}: error: not JSON: {error.msg}") from error
    except RecursionError as error:
        raise ReportError(f"{name}: error: nested too deeply") from error
    except ValueError as error:
        raise ReportError(f"{name}: error: not JSON: {error}") from error
    if not isinstance(root.value, dict):
        root.fail("expected a JSON object")
    return root

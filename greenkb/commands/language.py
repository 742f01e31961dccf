"""The language of a run: `--lang`, else the locale, else English."""

import locale
import os
from itertools import pairwise

import click

from greenkb.base.text import Lang


def language_of(context: click.Context) -> Lang:
    """It is read from the raw arguments, because help and errors need it before the options are parsed."""
    chosen = _asked(context.meta.get("arguments", [])) or _locale()
    if chosen.lower().startswith(("zh", "chinese")):
        return "zh"
    return "en"


def _asked(arguments: list[str]) -> str:
    """The value of the last `--lang`, if there is one."""
    asked = ""
    for before, word in pairwise(["", *arguments]):
        if before == "--lang":
            asked = word
        elif word.startswith("--lang="):
            asked = word.removeprefix("--lang=")
    return asked


def _locale() -> str:
    for name in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if os.environ.get(name):
            return os.environ[name]
    try:
        return locale.getlocale()[0] or ""
    except ValueError:
        return ""

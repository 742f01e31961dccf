"""The language of a run: `--lang`, else the locale, else English."""

import locale
import os
from itertools import pairwise

import click

from greenkb.base.text import Lang


def language_of(context: click.Context) -> Lang:
    """It is read from the raw arguments, because help and errors need it before the options are parsed."""
    arguments = context.meta.get("arguments", [])
    asked = [value for flag, value in pairwise(arguments) if flag == "--lang"]
    asked += [each.removeprefix("--lang=") for each in arguments if each.startswith("--lang=")]
    settings = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    chosen = asked[-1] if asked else next(filter(None, settings), None) or _system_locale()
    return "zh" if chosen.lower().startswith(("zh", "chinese")) else "en"


def _system_locale() -> str:
    try:
        return locale.getlocale()[0] or ""
    except ValueError:
        return ""

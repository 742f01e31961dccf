"""What every view needs: the server's settings and the request's language."""

from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode

from flask import abort, current_app, request, url_for

from greenkb.base import limits
from greenkb.base.text import Lang, Text
from greenkb.cases.store import CaseStore
from greenkb.catalog.catalog import Catalog
from greenkb.model.editions import SEPARATOR, reference_to
from greenkb.model.standard import Standard
from greenkb.pages.html import environment
from greenkb.workbench import tokens
from greenkb.workbench.query_pool import QueryPool

TEMPLATES = Path(__file__).parent / "templates"


@dataclass(frozen=True, slots=True)
class Settings:
    """`hosts` are the names by which the server may be asked for, and `origins` those whose pages may query it.

    Without a `store` nothing is kept. With an `access_token`, only a request that has it sees the cases.
    """

    catalog: Catalog
    queries: QueryPool
    hosts: frozenset[str]
    lang: Lang = "en"
    origins: frozenset[str] = frozenset()
    store: CaseStore | None = None
    access_token: str = ""
    review_seconds: float = limits.REVIEW_SECONDS


def settings() -> Settings:
    found: Settings = current_app.config["GREENKB"]
    return found


def visible_cases() -> CaseStore | None:
    """The store, if there is one and this request may see it."""
    token = settings().access_token
    if token and not tokens.is_offered(token):
        return None
    return settings().store


def language() -> Lang:
    """`?lang=`, else the server's if that is Chinese, else the browser's."""
    asked = request.args.get("lang")
    if not asked and settings().lang == "zh":
        return "zh"
    wanted = asked or request.accept_languages.best or ""
    if wanted.lower().startswith("zh"):
        return "zh"
    return "en"


def other_language() -> Lang:
    if language() == "zh":
        return "en"
    return "zh"


def link(endpoint: str, **values: str | None) -> str:
    return url_for(endpoint, **{"lang": language(), **values})  # type: ignore[arg-type]


def page(template: str, title: Text, **values: object) -> str:
    arguments = {name: text for name, text in request.args.items() if name != tokens.PARAMETER}
    switch = request.path + "?" + urlencode({**arguments, "lang": other_language()})
    shared = {
        "lang": language(),
        "link": link,
        "switch": switch,
        "section": request.blueprint,
        "problems": (),
        "form_id": "",
        "has_store": settings().store is not None,
        "store": visible_cases(),
    }
    return environment(TEMPLATES).get_template(template).render({**shared, "title": title, **values})


def known_standard(name: str) -> Standard:
    """By its id, or by `id@edition`."""
    catalog, standard_id = settings().catalog, name.partition(SEPARATOR)[0]
    if standard_id not in catalog.ids():
        abort(404)
    if name != standard_id and all(
        name != reference_to(standard_id, each.name) for each in catalog.editions(standard_id)
    ):
        abort(404)
    return catalog.get(name)

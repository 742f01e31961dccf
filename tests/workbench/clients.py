"""The workbench through Flask's test client, and its pages as a reader sees them."""

from lxml import html

from greenkb.catalog.catalog import Catalog
from greenkb.workbench.app import create_app
from greenkb.workbench.context import Settings
from greenkb.workbench.query_pool import QueryPool


def client_of(queries=None, **settings):
    return create_app(Settings(Catalog(), queries or QueryPool(), frozenset({"localhost"}), **settings)).test_client()


def element(response, element_id):
    """None if the page has no such part."""
    return html.fromstring(response.text).get_element_by_id(element_id, None)


def text_in(response, element_id="main"):
    return " ".join(element(response, element_id).text_content().split())


def box(response, element_id):
    """A browser drops the line break that follows <textarea>."""
    return element(response, element_id).text_content().removeprefix("\n")


def table_rows(response):
    rows = html.fromstring(response.text).xpath("//tr")
    return [[" ".join(cell.text_content().split()) for cell in row] for row in rows]

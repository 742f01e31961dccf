"""`greenkb serve`."""

import logging
import os
import re
import secrets
from collections.abc import Sequence
from ipaddress import ip_address
from pathlib import Path
from urllib.parse import quote

import click
from waitress.server import create_server

from greenkb.base import limits
from greenkb.base.problems import Refusal
from greenkb.base.text import Lang
from greenkb.cases.opening import open_store
from greenkb.cases.store import CaseStore, default_folder
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, diagnostics, help_wording, windows, wording
from greenkb.workbench.app import create_app
from greenkb.workbench.context import Settings
from greenkb.workbench.query_pool import QueryPool

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_ORIGIN = re.compile(r"(https?)://([a-z0-9._-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?/?")
_USUAL_PORTS = {"http": ":80", "https": ":443"}
_THREADS = 16
_TOKEN_BYTES = 24
# Up to here an oversized upload is received, so that its sender gets our message; beyond, waitress cuts it off.
_RECEIVED_BYTES = 2 * limits.CASE_UPLOAD_BYTES


@click.command(cls=common.WithFileLists)
@common.option("--port", default=8000, type=click.IntRange(0, 65535), metavar="N", about=help_wording.SERVE_PORT)
@common.option("--host", default=_LOOPBACK[0], metavar="ADDRESS", about=help_wording.SERVE_HOST)
@common.option("--allow-host", "names", multiple=True, metavar="NAME", about=help_wording.SERVE_ALLOW_HOST)
@common.option("--allow-origin", "origins", multiple=True, metavar="ORIGIN", about=help_wording.SERVE_ALLOW_ORIGIN)
@common.store_option
@common.option("--no-store", is_flag=True, about=help_wording.SERVE_NO_STORE)
@common.with_option
@common.option(
    "--query-seconds",
    default=limits.QUERY_SECONDS,
    type=click.IntRange(1, 3600),
    metavar="N",
    about=help_wording.SERVE_QUERY_SECONDS,
)
@common.standard_options
def serve(
    port: int,
    host: str,
    names: Sequence[str],
    origins: Sequence[str],
    folder: Path | None,
    no_store: bool,
    files: Sequence[Path],
    query_seconds: int,
    catalog: Catalog,
    lang: Lang,
) -> None:
    catalog.all()  # a faulty rule file is reported now, not on some page
    store, token = _store(folder, no_store, catalog, lang), ""
    if store and (names or not _is_loopback(host)):
        token = os.environ.get("GREENKB_TOKEN") or secrets.token_hex(_TOKEN_BYTES)
    queries = QueryPool(catalog.folders, files, query_seconds)
    if store:
        queries.store_folder = store.folder
    allowed_hosts = frozenset(each.lower() for each in (*_LOOPBACK, host, *names))
    allowed_origins = frozenset(map(_origin, origins))
    app = create_app(Settings(catalog, queries, allowed_hosts, lang, allowed_origins, store=store, access_token=token))
    logging.getLogger("waitress").setLevel(logging.ERROR)
    try:
        windows.check_port_is_free(host, port)
        # Buffers as large as any request keep uploads off the disk.
        server = create_server(
            app,
            host=host,
            port=port,
            threads=_THREADS,
            ident="greenkb",
            max_request_body_size=_RECEIVED_BYTES,
            inbuf_overflow=_RECEIVED_BYTES + 1,
            outbuf_overflow=_RECEIVED_BYTES,
        )
    except (OSError, ValueError) as error:
        reason = str(getattr(error, "strerror", error))
        raise diagnostics.CannotListen(host=host, port=port, reason=reason).refusal() from None
    queries.warm()
    address = _address(host, getattr(server, "effective_port", port))
    started = wording.WORKBENCH_STARTED.format(address=address)
    if token:
        started += wording.ACCESS_TOKEN.format(address=f"{address}cases?token={quote(token, safe='')}")
    if store:
        started += wording.CASES_KEPT_IN.format(folder=store.folder)
    common.emit(started[lang])
    server.run()


def _store(folder: Path | None, no_store: bool, catalog: Catalog, lang: Lang) -> CaseStore | None:
    """The workbench still starts where the default place cannot be used, as under a read-only home folder."""
    if folder and no_store:
        raise diagnostics.StoreAndNoStore().refusal()
    if no_store:
        return None
    if folder:
        return open_store(folder, catalog)
    try:
        return open_store(default_folder(), catalog)
    except Refusal as refusal:
        click.echo(refusal.render(lang), err=True)
        click.echo(wording.NOTHING_KEPT[lang], err=True)
        return None


def _is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _origin(written: str) -> str:
    """An origin as a browser sends it."""
    found = _ORIGIN.fullmatch(written.lower())
    if found is None:
        raise diagnostics.NotAnOrigin(origin=written).refusal()
    scheme, host, port = found.groups(default="")
    if port == _USUAL_PORTS[scheme]:
        port = ""
    return f"{scheme}://{host}{port}"


def _address(host: str, port: int) -> str:
    if ":" in host:  # IPv6
        return f"http://[{host}]:{port}/"
    return f"http://{host}:{port}/"

"""`greenkb serve`."""

import logging
import re
from collections.abc import Sequence
from pathlib import Path

import click
from waitress.server import create_server

from greenkb.base import limits
from greenkb.base.text import Lang
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common, diagnostics, help_wording, wording
from greenkb.workbench.app import create_app
from greenkb.workbench.context import Settings
from greenkb.workbench.query_pool import QueryPool

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_ORIGIN = re.compile(r"(https?)://([a-z0-9._-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?/?")
_USUAL_PORTS = {"http": ":80", "https": ":443"}
_THREADS = 16
# Up to here an oversized upload is received, so that its sender gets our message; beyond, waitress cuts it off.
_RECEIVED_BYTES = 4 * limits.UPLOAD_BYTES


@click.command(cls=common.WithFileLists)
@common.option("--port", default=8000, type=click.IntRange(0, 65535), metavar="N", about=help_wording.SERVE_PORT)
@common.option("--host", default=_LOOPBACK[0], metavar="ADDRESS", about=help_wording.SERVE_HOST)
@common.option("--allow-host", "names", multiple=True, metavar="NAME", about=help_wording.SERVE_ALLOW_HOST)
@common.option("--allow-origin", "origins", multiple=True, metavar="ORIGIN", about=help_wording.SERVE_ALLOW_ORIGIN)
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
    files: Sequence[Path],
    query_seconds: int,
    catalog: Catalog,
    lang: Lang,
) -> None:
    catalog.all()  # a faulty rule file is reported now, not on some page
    queries = QueryPool(catalog.folders, files, query_seconds)
    allowed_hosts = frozenset(each.lower() for each in (*_LOOPBACK, host, *names))
    app = create_app(Settings(catalog, queries, allowed_hosts, lang, origins=frozenset(map(_origin, origins))))
    logging.getLogger("waitress").setLevel(logging.ERROR)
    try:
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
    common.emit(wording.WORKBENCH_STARTED.format(address=address)[lang])
    server.run()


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

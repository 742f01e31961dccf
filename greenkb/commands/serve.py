"""`greenkb serve`."""

import logging
from collections.abc import Sequence
from pathlib import Path

import click
from waitress.server import create_server

from greenkb.base import limits
from greenkb.base.problems import refuse
from greenkb.base.text import Lang, Text
from greenkb.catalog.catalog import Catalog
from greenkb.commands import common
from greenkb.workbench.app import create_app
from greenkb.workbench.context import Settings
from greenkb.workbench.query_pool import QueryPool

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_THREADS = 16
# Up to here an oversized upload is received, so that its sender gets our message; beyond, waitress cuts it off.
_RECEIVED_BYTES = 4 * limits.UPLOAD_BYTES


@click.command(cls=common.WithFileLists)
@common.option(
    "--port",
    default=8000,
    type=click.IntRange(0, 65535),
    metavar="N",
    zh="端口（默认 8000；0 表示任选）。",
    en="The port (default 8000; 0 for any free one).",
)
@common.option(
    "--host",
    default=_LOOPBACK[0],
    metavar="ADDRESS",
    zh="监听地址（默认仅本机）。没有登录验证。",
    en="The address (default: this machine only). There is no login.",
)
@common.option(
    "--allow-host",
    "names",
    multiple=True,
    metavar="NAME",
    zh="另外允许的主机名。",
    en="Another name by which the server may be reached.",
)
@common.with_option
@common.option(
    "--query-seconds",
    default=limits.QUERY_SECONDS,
    type=click.IntRange(1, 3600),
    metavar="N",
    zh="查询的时间上限。",
    en="The time limit of a query.",
)
@common.standard_options
def serve(
    port: int, host: str, names: Sequence[str], files: Sequence[Path], query_seconds: int, catalog: Catalog, lang: Lang
) -> None:
    catalog.all()  # a faulty rule file is reported now, not on some page
    queries = QueryPool(catalog.folders, files, query_seconds)
    app = create_app(Settings(catalog, queries, frozenset(each.lower() for each in (*_LOOPBACK, host, *names)), lang))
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
        message = Text("无法监听 {}:{}（{}）。", "Cannot listen on {}:{} ({}).").format(
            host, port, getattr(error, "strerror", error)
        )
        raise refuse("listen", message, Text("请用 --port 另选端口。", "Choose another with --port.")) from None
    queries.warm()
    address = f"http://{f'[{host}]' if ':' in host else host}:{getattr(server, 'effective_port', port)}/"
    common.emit(
        Text("工作台已启动：{} （按 Ctrl+C 停止）\n", "The workbench is at {} (Ctrl+C stops it)\n").format(address)[
            lang
        ]
    )
    server.run()

"""What the command line must do for itself on Windows, where a shell or the system does it elsewhere."""

import glob
import os
import sys
from collections.abc import Sequence

IS_WINDOWS = sys.platform == "win32"


def expand_wildcards(arguments: Sequence[str]) -> list[str]:
    """Put the files that match in place of each argument with `*` or `?`, since Windows' shells do not.

    click's own expansion reads brackets as a pattern, and so takes `plant1.xlsx` for `plant[1].xlsx`. It also puts
    environment variables into a query's `$path`.
    """
    expanded = []
    for argument in arguments:
        expanded += _matching_files(_with_home(argument))
    return expanded


def _with_home(argument: str) -> str:
    if argument.startswith(("~/", "~\\")):
        return os.path.expanduser(argument)  # noqa: PTH111 (Path would rewrite the rest of the argument)
    return argument


def _matching_files(argument: str) -> list[str]:
    if "*" not in argument and "?" not in argument:
        return [argument]
    pattern = argument.replace("[", "[[]")
    return sorted(glob.glob(pattern, recursive=True)) or [argument]  # noqa: PTH207 (Path takes no absolute pattern)


def shows_colour() -> bool:
    """Windows' older console prints the codes of colours as text."""
    if not IS_WINDOWS:
        return True
    from rich.console import detect_legacy_windows

    return not detect_legacy_windows()


def check_port_is_free(host: str, port: int) -> None:
    """Raise `OSError` if it is in use. waitress asks to reuse its address, for which Windows shares a port in use."""
    if not IS_WINDOWS:
        return
    import socket  # slow to import

    if host == "*":  # waitress's word for every address
        host = "0.0.0.0"
    for family, _, _, _, address in socket.getaddrinfo(host, port, type=socket.SOCK_STREAM):
        with socket.socket(family) as probe:
            probe.bind(address)

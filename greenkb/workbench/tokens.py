"""The access token, as a request may carry it: in its address, in its Authorization header, or in a cookie."""

import hmac

from flask import Response, request

from greenkb.base.files import digest

PARAMETER = "token"


def is_same(offered: str, token: str) -> bool:
    """In a time that does not tell how much of it was right."""
    return hmac.compare_digest(offered.encode(errors="replace"), token.encode(errors="replace"))


def is_offered(token: str) -> bool:
    scheme, _, credentials = request.headers.get("Authorization", "").partition(" ")
    offered = [request.args.get(PARAMETER, ""), request.cookies.get(_cookie_name(), "")]
    if scheme.lower() in ("token", "bearer"):
        offered.append(credentials.strip())
    return any(is_same(each, token) for each in offered)


def remember(token: str, response: Response) -> None:
    """A browser that came with the token in its address need not give it again."""
    if is_same(request.args.get(PARAMETER, ""), token):
        response.set_cookie(_cookie_name(), token, httponly=True, samesite="Lax", secure=request.is_secure)


def _cookie_name() -> str:
    """Cookies do not tell ports apart, and two workbenches may share a machine."""
    return f"greenkb-token-{digest(request.host)[:8]}"

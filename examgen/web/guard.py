"""Who may ask, and what a browser may do with the answer."""

import secrets
from typing import Any

from flask import Flask, Response, abort, request

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; connect-src 'self'; "
    "img-src 'self' data:; font-src data:; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}


def guard(app: Flask, token: str, port: int) -> None:
    """The token is in every address, as a cookie would go to this computer's other ports too."""
    hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    def refuse(why: str) -> None:
        abort(
            Response(
                f"{why} Open the address that `examgen app` printed.", 403, mimetype="text/plain"
            )
        )

    @app.before_request
    def check() -> None:
        if (host := request.headers.get("Host")) not in hosts:
            refuse("This is not the page's own host.")
        if request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            refuse("The request came from another site.")
        if not secrets.compare_digest(request.args.get("token", "").encode(), token.encode()):
            refuse("The token is missing, or is that of an earlier start.")

    @app.url_defaults
    def add_token(endpoint: str, values: dict[str, Any]) -> None:
        values["token"] = token

    @app.after_request
    def restrict(response: Response) -> Response:
        for name, value in _HEADERS.items():
            response.headers.setdefault(name, value)
        return response

"""The application, and serving it on the loopback address."""

import logging
import os
import secrets
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from flask import Flask, Response, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup
from waitress.server import create_server
from werkzeug.exceptions import HTTPException

from examgen.authoring.bank import entries
from examgen.authoring.template import shipped_bank
from examgen.authoring.wording import paragraphs
from examgen.documents.parts import parts_of
from examgen.errors import ExamgenError, InputError
from examgen.pages.blocks import blocks_html, prose_html
from examgen.pages.resources import sheet_style
from examgen.quantities.mathml import mathml
from examgen.quantities.units import unit_tex
from examgen.reading import limits
from examgen.reporting.students import key_text, marks_text
from examgen.web.desk import Desk, Message, desk
from examgen.web.guard import guard
from examgen.web.jobs import FAULT
from examgen.web.views import (
    collect,
    compose,
    exports,
    home,
    issue,
    job,
    keying,
    questions,
    results,
    review,
    student,
)  # fmt: skip
from examgen.web.wording import on_the_page, spelt
from examgen.workflow.editing.drafts import SettingError
from examgen.workflow.outcome import counted

_OF_AN_EXAM = (compose, issue, collect, keying, review, results, student, exports)
_ALWAYS_ANSWERED = ("static", "sheet", "job.watch", "job.state", "job.cancel")
_LARGEST_REQUEST = limits.MAX_ZIP_BYTES + limits.MEGABYTE
_REFUSALS = {
    404: "There is no such page, exam or file. It may have been moved or renamed.",
    413: f"That is more than {limits.MAX_ZIP_BYTES // limits.MEGABYTE} MB. Add it in batches.",
    500: FAULT,
}


def create_app(folder: Path, token: str, port: int) -> Flask:
    app = Flask(__package__)
    app.config.update(
        MAX_CONTENT_LENGTH=_LARGEST_REQUEST,
        MAX_FORM_PARTS=limits.MAX_ENTRIES,
        MAX_FORM_MEMORY_SIZE=4 * limits.MEGABYTE,
    )
    app.extensions["desk"] = here = Desk(folder)
    guard(app, token, port)
    for view in (home, job, questions, *_OF_AN_EXAM):
        app.register_blueprint(view.views)
    app.add_url_rule("/sheet.css", "sheet", lambda: Response(sheet_style(), mimetype="text/css"))
    app.before_request(_take_turn)
    app.teardown_request(lambda _: here.lock.release() if g.pop("locked", False) else None)
    app.url_defaults(_keep_exam)
    app.after_request(_let_styles_be_kept)
    app.register_error_handler(ExamgenError, _explain)
    app.register_error_handler(HTTPException, _refuse)
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals.update(desk=here, parts_of=parts_of, take_messages=_take_messages)
    app.jinja_env.filters.update(
        blocks=lambda blocks: Markup(blocks_html(blocks)),
        prose=lambda words: Markup(prose_html(words)),
        maths=lambda latex: Markup(mathml(latex)),
        worded=lambda text: on_the_page(text, here.workspace.root),
        paragraphs=lambda text: Markup(blocks_html(paragraphs(text))),
        unit=lambda unit: Markup(mathml(unit_tex(unit)) if unit else ""),
        spelt=spelt, marks=marks_text, key_text=key_text, counted=counted,
    )  # fmt: skip
    return app


def _take_turn() -> ResponseReturnValue | None:
    g.entry = None
    if request.endpoint in _ALWAYS_ANSWERED:
        return None
    here = desk()
    g.locked = here.lock.acquire()
    if here.job and here.job.running:
        if request.method == "GET":
            return redirect(url_for("job.watch"), 303)
        return render_template(
            "fault.html", text=f"That was not done, as examgen is busy: {here.job.title}."
        ), 409
    here.finish_job()
    if name := request.args.get("exam"):
        g.entry = here.workspace.entry(name)
    return None


def _keep_exam(endpoint: str, values: dict[str, Any]) -> None:
    if g.get("entry") and "." in endpoint and not endpoint.startswith(("home.", "job.")):
        values.setdefault("exam", g.entry.name)


def _let_styles_be_kept(response: Response) -> Response:
    if request.endpoint in ("static", "sheet") and response.status_code == 200:
        response.headers["Cache-Control"] = "private, max-age=86400"  # the token is new each start
    return response


def _take_messages() -> list[Message]:
    taken, desk().messages = desk().messages, []
    return taken


def _explain(error: ExamgenError) -> ResponseReturnValue:
    """A form's fault is shown on the page that it came from."""
    if request.headers.get("Accept") == "application/json":
        box = error.name if isinstance(error, SettingError) else ""
        return {"error": on_the_page(str(error), desk().workspace.root), "box": box}, 422
    came_from = urlsplit(request.referrer or "")
    if request.method == "POST" and came_from.netloc == request.host:
        desk().messages.append(Message("error", str(error)))
        return redirect(came_from.geturl(), 303)
    return render_template("fault.html", text=str(error)), 422


def _refuse(error: HTTPException) -> ResponseReturnValue:
    code = error.code or 500
    return render_template("fault.html", text=_REFUSALS.get(code, error.description)), code


def serve(folder: Path, port: int, ready: Callable[[str], None]) -> None:
    """Until Ctrl-C. `ready` is given the address. With port 0, any free one is taken."""
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        raise InputError(
            f"Port {port}: {os.strerror(error.errno or 0)}. Choose another, or leave out --port."
        ) from None
    with listener:
        token, port = secrets.token_urlsafe(24), listener.getsockname()[1]
        app = create_app(folder, token, port)
        here: Desk = app.extensions["desk"]
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        server = create_server(
            app, sockets=[listener], threads=6, max_request_body_size=_LARGEST_REQUEST
        )
        threading.Thread(target=_draw_gallery, args=(here,), daemon=True).start()
        ready(f"http://127.0.0.1:{port}/?token={token}")
        server.run()
        if here.job and here.job.running:
            here.job.cancelled = True
            here.job.wait()


def _draw_gallery(here: Desk) -> None:
    """Ahead of need. The user's own Python is not run until the gallery is asked for."""
    with suppress(ExamgenError):
        for file in entries(shipped_bank()):
            while here.job and here.job.running:
                here.job.wait()
            with here.lock:
                here.listed(file)
            time.sleep(0.01)  # a request that waits goes first

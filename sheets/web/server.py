"""Serves the page on the loopback address, and opens the browser."""

import contextlib
import gc
import logging
import socket
import threading
import webbrowser

from werkzeug.serving import make_server

from sheets.errors import TaskError
from sheets.loading import reader, sources
from sheets.loading.symbols import names_of, target_of
from sheets.task import fields
from sheets.task.names import keyword
from sheets.task.syntax import parse

from . import editing
from .app import create_app

HOST = "127.0.0.1"
USUAL_PORT = 8765  # the browser keeps the text by address, so the port had best stay the same


def _listening(port: int | None) -> socket.socket:
    for option in (USUAL_PORT, 0) if port is None else (port,):
        with contextlib.suppress(OSError):
            return socket.create_server((HOST, option))
    raise TaskError(
        f"port {port} is in use or not allowed. Choose another",
        f"порт {port} занят или недоступен. Выберите другой",
        "--port",
    )


def run_server(task: str | None, overrides: dict[str, str], port: int | None, browse: bool) -> None:
    name = text = None
    if task or overrides:
        path = sources.find(task or "shaper")
        name, text = sources.stem(path), sources.read_text(path)
        with reader.located(str(path), None):
            for key, value in overrides.items():
                top = {keyword(name): node for name, node in fields.entries(parse(text)).items()}
                text = editing.with_value(text, *target_of(key, names_of(top)), value)
    # Every redraw leaves a sheet behind. At a command's slow pace of collecting they would pile up.
    gc.freeze()
    gc.set_threshold(20_000, 2, 2)
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    with _listening(port) as listener:
        port = listener.getsockname()[1]
        server = make_server(HOST, port, create_app(name, text), threaded=True, fd=listener.fileno())
        print(address := f"http://{HOST}:{port}/", flush=True)
        if browse:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()

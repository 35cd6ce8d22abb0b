"""The plugin's own parser and file handling, so that Python accepts exactly what it does."""

from __future__ import annotations

import json
import os
from typing import Any, Union

from paraview import servermanager

Path = Union[str, "os.PathLike[str]"]


class VoxlumeError(ValueError):
    """Input that Voxlume refuses. Nothing has been changed."""


def require_server() -> None:
    """ParaView takes all proxy definitions from the server, those of the client's proxies too."""
    if not servermanager.ProxyManager().SMProxyManager.HasDefinition("misc", "VoxlumeDocument"):
        raise VoxlumeError("the plugin is not loaded on the server; install it there and load it "
                           "with remote=True")


def raise_error_of(proxy: Any) -> None:
    error = proxy.GetProperty("Error").GetElement(0)
    if error:
        raise VoxlumeError(error if isinstance(error, str) else error.decode(errors="replace"))


def _run(*steps: tuple[str, str]) -> str:
    require_server()
    proxy: Any = servermanager.CreateProxy("misc", "VoxlumeDocument")
    for name, argument in steps:
        if "\0" in argument:
            raise VoxlumeError("the text holds a zero character")
        proxy.GetProperty(name).SetElement(0, argument)
        proxy.UpdateVTKObjects()
        proxy.UpdatePropertyInformation()
        raise_error_of(proxy)
    return str(proxy.GetProperty("Result").GetElement(0))


def file_name(path: Path) -> str:
    if not os.fspath(path):
        raise VoxlumeError("the file name is empty")
    return os.path.expanduser(path)


def checked(text: str) -> str:
    return _run(("Text", text))


def read(path: Path) -> str:
    return _run(("Read", file_name(path)))


def write(path: Path, text: str) -> None:
    _run(("Text", text), ("Write", file_name(path)))


def serve_presets(request: dict[str, Any]) -> dict[str, Any]:
    answer: dict[str, Any] = json.loads(_run(("Presets", json.dumps(request))))
    if "error" in answer:
        raise VoxlumeError(answer["error"])
    return answer

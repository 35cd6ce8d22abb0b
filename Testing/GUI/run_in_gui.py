"""Runs pytest inside the ParaView application, once its window is up. Start it with --script."""

import os
import pathlib
import shlex
import sys

TESTS = pathlib.Path(os.environ["VOXLUME_GUI_TESTS"])
sys.path += [str(TESTS), str(TESTS.parent / "Support")]
from outcomes import exit_code_of  # noqa: E402
from qt import QtCore, QTimer  # noqa: E402


def main():
    sys.stdout, sys.stderr = open(1, "w", closefd=False), open(2, "w", closefd=False)
    # Without a window manager, X may refuse a new dialog the focus, and Qt warns of that.
    QtCore.QLoggingCategory.setFilterRules("qt.qpa.xcb.warning=false")
    chosen = shlex.split(os.environ.get("VOXLUME_GUI_OPTIONS", "")) or [str(TESTS)]
    code = exit_code_of("--tb=short", "-p", "no:faulthandler", *chosen)
    sys.stdout.flush()
    os._exit(code)


QTimer.singleShot(500, main)

"""Starts ParaView's programs on several MPI ranks."""

import contextlib
import os
import socket
import subprocess
import sys

from support import ROOT


def on_ranks(ranks, timeout, *command):
    """`timeout` is the command's own, so that it ends the ranks too. It follows up with a kill,
    because ParaView's handler for the polite signal can deadlock."""
    return [ROOT / "scripts/run.sh", "timeout", "--kill-after=5", str(timeout),
            ROOT / "Testing/Support/on_ranks.sh", str(ranks), *command]


def environment(plugins):
    return {**os.environ, "VOXLUME_PLUGINS": str(plugins)} if plugins else None


def free_port():
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        return unused.getsockname()[1]


@contextlib.contextmanager
def pvserver(ranks, port, plugins=None):
    """It calls a client on this machine, and so listens to nobody."""
    server = subprocess.Popen(
        on_ranks(ranks, 600, "pvserver", "--dr", "--reverse-connection",
                 "--client-host=127.0.0.1", f"--server-port={port}"),
        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment(plugins))
    try:
        yield
    finally:
        server.terminate()
        server.wait()


def pvbatch(ranks, script, *arguments, timeout=400):
    """What the script printed."""
    result = subprocess.run(
        on_ranks(ranks, timeout, "pvbatch", "--dr", "--", ROOT / "Testing/Support/run_isolated.py",
                 script, *map(str, arguments)),
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    sys.stdout.write(result.stdout)
    assert result.returncode == 0
    return result.stdout

"""Starts ParaView's programs on several MPI ranks."""

import contextlib
import os
import socket
import subprocess
import sys

from support import ROOT

RUN = ROOT / "scripts/run.sh"


def mpirun(ranks):
    if ranks == 1:
        return []
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    # Ranks that spin while they wait would starve the others, and the tests beside them.
    return ["env", "OMPI_MCA_mpi_yield_when_idle=1", "mpirun", *as_root, "--oversubscribe",
            "--bind-to", "none", "-np", str(ranks)]


def environment(plugins=None):
    """Without the variables of this process's own MPI, which a new one would try to join."""
    kept = {name: value for name, value in os.environ.items()
            if not name.startswith(("OMPI_", "PMIX_", "ORTE_", "PRTE_"))}
    return {**kept, "VOXLUME_PLUGINS": str(plugins)} if plugins else kept


def free_port():
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        return unused.getsockname()[1]


@contextlib.contextmanager
def pvserver(ranks, port, plugins=None):
    """It calls a client on this machine, and so listens to nobody."""
    server = subprocess.Popen(
        [RUN, "timeout", "600", *mpirun(ranks), "pvserver", "--dr", "--reverse-connection",
         "--client-host=127.0.0.1", f"--server-port={port}"],
        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment(plugins))
    try:
        yield
    finally:
        server.terminate()
        server.wait()


def pvbatch(ranks, script, *arguments, timeout=240):
    """What the script printed. `timeout` is the command's, so that it ends the ranks too."""
    result = subprocess.run(
        [RUN, "timeout", str(timeout), *mpirun(ranks), "pvbatch", "--dr", "--",
         ROOT / "Testing/Python/run_isolated.py", script, *map(str, arguments)],
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=environment())
    sys.stdout.write(result.stdout)
    assert result.returncode == 0
    return result.stdout

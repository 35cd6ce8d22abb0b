"""Starts ParaView's programs on several MPI ranks."""

import os
import subprocess
import sys

from support import ROOT

RUN = ROOT / "scripts/run.sh"


def mpirun(ranks):
    if ranks == 1:
        return []
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return ["mpirun", *as_root, "--oversubscribe", "-np", str(ranks)]


def environment():
    """Without the variables of this process's own MPI, which a new one would try to join."""
    return {name: value for name, value in os.environ.items()
            if not name.startswith(("OMPI_", "PMIX_", "ORTE_", "PRTE_"))}


def pvbatch(ranks, script, *arguments, timeout=240):
    """What the script printed. `timeout` is the command's, so that it ends the ranks too."""
    result = subprocess.run(
        [RUN, "timeout", str(timeout), *mpirun(ranks), "pvbatch", "--dr", "--",
         ROOT / "Testing/Python/run_isolated.py", script, *map(str, arguments)],
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, env=environment())
    sys.stdout.write(result.stdout)
    assert result.returncode == 0
    return result.stdout

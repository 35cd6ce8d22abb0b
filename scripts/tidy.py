"""Runs clang-tidy on the named sources, except those that passed with the same text, headers,
flags and checks. It needs a finished build, whose dependencies name the headers."""

import concurrent.futures
import hashlib
import json
import os
import pathlib
import shlex
import subprocess
import sys

ROOT = pathlib.Path(__file__).resolve().parents[1]
BUILD = ROOT / "build"
PASSED = BUILD / "tidy"
# Clang does not know all of GCC's tuning flags.
TIDY = ["clang-tidy", "-p", str(BUILD), "--quiet", "--extra-arg=-Wno-unknown-pragmas",
        "--extra-arg=-Wno-ignored-optimization-argument"]
COMMANDS = json.loads((BUILD / "compile_commands.json").read_text())


def fingerprint(source: pathlib.Path) -> str:
    digest = hashlib.sha256(subprocess.check_output([*TIDY, "--version"]))
    inputs = {source, *(folder / ".clang-tidy" for folder in source.parents)}
    for command in (entry["command"] for entry in COMMANDS if entry["file"] == str(source)):
        words = shlex.split(command)
        listed = subprocess.check_output(
            ["ninja", "-C", BUILD, "-t", "deps", words[words.index("-o") + 1]], text=True)
        inputs |= {BUILD / line.strip() for line in listed.splitlines()[1:]}
        digest.update(command.encode())
    for path in sorted(inputs):
        if path.is_relative_to(ROOT) and path.is_file():
            digest.update(path.read_bytes())
    return digest.hexdigest()


def passes(name: str) -> bool:
    stamp = PASSED / fingerprint(ROOT / name)
    if not stamp.exists():
        result = subprocess.run([*TIDY, name], capture_output=True, text=True)
        if result.returncode == 0:
            stamp.touch()
        else:
            print(result.stdout + result.stderr, flush=True)
    return stamp.exists()


PASSED.mkdir(exist_ok=True)
with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
    sys.exit(0 if all(list(pool.map(passes, sys.argv[1:]))) else 1)

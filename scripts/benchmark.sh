#!/usr/bin/env bash
# Builds, then times Voxlume beside its peers. See --help.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

"$root/scripts/packages.sh" build test >&2
"$root/scripts/build.sh" >&2
exec "$root/scripts/run.sh" pvpython -- "$root/Testing/Benchmark/benchmark.py" "$@"

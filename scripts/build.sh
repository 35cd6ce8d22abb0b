#!/usr/bin/env bash
# Installs what is missing and builds Release into build/. Arguments go to CMake.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

"$root/scripts/packages.sh" build
mkdir -p "$root/build"
log="$root/build/configure.log"
if [ $# -gt 0 ] || [ ! -f "$root/build/build.ninja" ]; then
  # Another python3 may come first on PATH; ParaView's is the system's.
  PATH="/usr/bin:$PATH" cmake -S "$root" -B "$root/build" -G Ninja -Wno-dev -DCMAKE_BUILD_TYPE=Release \
    "$@" >"$log" 2>&1 || { cat "$log" >&2; exit 1; }
fi
cmake --build "$root/build"

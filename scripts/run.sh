#!/usr/bin/env bash
# Runs a ParaView program with the built plugin loaded, under Xvfb where there is no display.
# Usage: scripts/run.sh pvpython SCRIPT [ARGUMENT...]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

export PV_PLUGIN_PATH="${VOXLUME_PLUGINS:-$root/build/lib}"
if [ -z "${DISPLAY:-}" ]; then
  exec xvfb-run -a -s '-screen 0 1600x1200x24 -noreset' "$@"
fi
exec "$@"

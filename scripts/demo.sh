#!/usr/bin/env bash
# Builds Voxlume and renders a volume with its default settings.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
usage="Usage: scripts/demo.sh [--gui] [--output PNG] [PATH]
Renders the volume in a file or a folder, or the built-in phantom, to PNG (default: build/demo.png).
--gui opens the same scene in ParaView instead."

fail() {
  echo "$1" >&2
  exit 2
}

gui=false
export VOXLUME_DEMO_FILE="" VOXLUME_DEMO_PNG="$root/build/demo.png"
while [ $# -gt 0 ]; do
  case $1 in
    --gui) gui=true ;;
    -o | --output) [ $# -gt 1 ] || fail "$usage"; VOXLUME_DEMO_PNG=$2; shift ;;
    -h | --help) echo "$usage"; exit 0 ;;
    -*) fail "$usage" ;;
    *)
      [ -z "$VOXLUME_DEMO_FILE" ] || fail "$usage"
      [ -e "$1" ] || fail "There is no file or folder $1"
      VOXLUME_DEMO_FILE=$(realpath "$1")
      ;;
  esac
  shift
done
if $gui && [ -z "${DISPLAY:-}" ]; then
  fail "--gui needs a display, and DISPLAY is not set."
fi

"$root/scripts/build.sh"
if $gui; then
  VOXLUME_DEMO_PNG="" exec "$root/scripts/run.sh" paraview --script="$root/scripts/demo.py"
fi
exec "$root/scripts/run.sh" pvpython "$root/scripts/demo.py"

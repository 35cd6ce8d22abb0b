#!/usr/bin/env bash
# Builds a .deb for this system's ParaView into build/.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

"$root/scripts/packages.sh" build package
"$root/scripts/build.sh"
cd "$root/build"
exec cpack

#!/usr/bin/env bash
# Installs the Debian packages of the named groups that are missing, and says so.
# Usage: scripts/packages.sh GROUP..., with the groups of packages.txt
set -euo pipefail

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
  echo "This is not Debian, so no packages are installed; see docs/building.md." >&2
  exit 0
fi

case $(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release) in
  trixie) paraview=5.13 ;;
  forky | sid) paraview=6.1 ;;
  *) paraview=5.11 ;;
esac

missing=()
for group in "$@"; do
  while read -ra packages; do
    for package in "${packages[@]}"; do
      state=$(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null || true)
      grep -qx installed <<<"$state" || missing+=("$package")
    done
  done < <(sed -En "s/^$group([^:]* ${paraview}[^:]*)?: //p" "$(dirname "$0")/packages.txt")
done
[ ${#missing[@]} -gt 0 ] || exit 0

echo "Installing missing packages: ${missing[*]}"
as_root=(env DEBIAN_FRONTEND=noninteractive)
if [ "$(id -u)" != 0 ]; then
  if ! command -v sudo >/dev/null; then
    echo "That needs root, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
  as_root=(sudo "${as_root[@]}")
fi
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null

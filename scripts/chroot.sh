#!/usr/bin/env bash
# Sets up a Debian chroot with one ParaView version, copies this tree into it and runs the tests.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
usage="Usage, as root: scripts/chroot.sh 5.11|5.13|6.1 [COMMAND...]
Runs COMMAND (default: scripts/test.sh) in a copy of this tree, in Debian 12, 13 or unstable.
The chroots take 5 GB each and stay in VOXLUME_CHROOTS (default: build/chroots).
VOXLUME_DATA names the folder of sample volumes."

case ${1:-} in
  5.11) suite=bookworm ;;
  5.13) suite=trixie ;;
  6.1) suite=sid ;;
  -h | --help) echo "$usage"; exit 0 ;;
  *) echo "$usage" >&2; exit 2 ;;
esac
shift
[ "$(id -u)" = 0 ] || { echo "$usage" >&2; exit 2; }
[ $# -gt 0 ] || set -- scripts/test.sh

"$root/scripts/packages.sh" chroot
jail=${VOXLUME_CHROOTS:-$root/build/chroots}/$suite
mkdir -p "$jail/voxlume" "$jail/data"
if [ ! -f "$jail/etc/os-release" ] || [ -d "$jail/debootstrap" ]; then
  debootstrap --variant=minbase "$suite" "$jail"
fi

# The chroot reaches the archive as this machine does.
apt-config dump | grep -E '^Acquire::(Check-|https?::Proxy)' >"$jail/etc/apt/apt.conf.d/99host" || true

# Files keep their times, so the next run builds only what changed.
find "$jail/voxlume" -mindepth 1 -maxdepth 1 ! -name build -exec rm -rf {} +
git -C "$root" ls-files --cached --others --exclude-standard -z |
  tar -C "$root" --null --ignore-failed-read -T - -cf - | tar -C "$jail/voxlume" -xf -

# The mounts live in a namespace of their own, so they and every process end with the command.
export jail data=${VOXLUME_DATA:-$root/../shared/data}
exec unshare --mount --pid --fork --kill-child bash -es -- "$@" <<'INSIDE'
mount -t proc proc "$jail/proc"
mount --rbind /dev "$jail/dev"
mount --rbind /sys "$jail/sys"
[ ! -d "$data" ] || mount --bind -o ro "$data" "$jail/data"
chroot "$jail" env -i -C /voxlume PATH=/usr/sbin:/usr/bin HOME=/root LANG=C.UTF-8 \
  VOXLUME_DATA=/data "$@" </dev/null
INSIDE

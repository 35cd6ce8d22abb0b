#!/usr/bin/env bash
# Runs a command on so many ranks of this machine, apart from any MPI job of the caller.
# Usage: Testing/Support/on_ranks.sh RANKS COMMAND [ARGUMENT...]
set -euo pipefail
ranks=$1
shift

unset "${!OMPI_@}" "${!PMIX_@}" "${!ORTE_@}" "${!PRTE_@}"
if [ "$ranks" = 1 ]; then
  exec "$@"
fi
options=(--oversubscribe --bind-to none -np "$ranks")
if [ "$(id -u)" = 0 ]; then
  options+=(--allow-run-as-root)
fi
# Ranks that spin while they wait would starve the others.
OMPI_MCA_mpi_yield_when_idle=1 exec mpirun "${options[@]}" "$@"

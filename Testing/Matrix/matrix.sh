#!/usr/bin/env bash
# SPDX-License-Identifier: BSD-3-Clause
# Tests the last commit on other systems, each in a Debian root of its own. `./run matrix` starts it.
set -euo pipefail

# In order: the first builds the wheel that the others use.
systems=(debian12 python39 debian13 sid vtk9 compilers)
declare -A suites=([python39]=bullseye [debian13]=trixie [sid]=sid)

source=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
folder=${BOUNDEDREMESH_MATRIX_DIR:-}
sanitizers=ON
if [[ ${1:-} == --no-sanitizers ]]; then
  sanitizers=OFF
  shift
fi
for system in "$@"; do
  if [[ " ${systems[*]} " != *" $system "* ]]; then
    echo "usage: ./run matrix [--no-sanitizers] [SYSTEM...], with systems from: ${systems[*]}" >&2
    exit 2
  fi
done
(($# == 0)) || systems=("$@")
if ((EUID != 0)); then
  echo "Making and entering the roots needs root. Run this with sudo." >&2
  exit 1
fi

make_root() {
  local root=$1
  rm -rf "$root"
  debootstrap --variant=minbase --include=git "$2" "$root" ${BOUNDEDREMESH_MIRROR:+"$BOUNDEDREMESH_MIRROR"} ||
    return
  # How this machine's apt reaches its mirror, and what dates it accepts from there.
  apt-config dump Acquire::http Acquire::https Acquire::Check-Valid-Until Acquire::Check-Date \
    >"$root/etc/apt/apt.conf.d/host"
  echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/unsafe"
  printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
  chmod +x "$root/usr/sbin/policy-rc.d"
}

# The mounts end with their namespace, so a root can always be deleted safely.
test_system() {
  local root=$folder/$1
  [[ -x $root/usr/sbin/policy-rc.d ]] || make_root "$root" "${suites[$1]:-bookworm}" || return
  git init --quiet "$root/source" && git -C "$root/source" fetch --quiet "$source" "$commit" &&
    git -C "$root/source" checkout --quiet --force -B main FETCH_HEAD || return
  # shellcheck disable=SC2016
  unshare --mount sh -ec '
    mkdir -p "$1/wheels" "$0/wheels" && mount --bind "$0" "$0"
    mount --bind "$1/wheels" "$0/wheels" && shift
    mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && mount --rbind /sys "$0/sys"
    exec chroot "$0" "$@"' "$root" "$folder" \
    env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin DEBIAN_FRONTEND=noninteractive \
    CMAKE_BUILD_PARALLEL_LEVEL="${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
    bash /source/Testing/Matrix/inside.sh "$1" "$sanitizers" </dev/null
}

keeps_roots=$folder
folder=${folder:-$(mktemp -d -t boundedremesh-matrix-XXXXXX)}
mkdir -p "$folder"
folder=$(cd "$folder" && pwd)
commit=$(git -C "$source" rev-parse HEAD)
echo "Testing ${commit:0:7}. The logs are in $folder."
failed=0
for system in "${systems[@]}"; do
  SECONDS=0
  verdict=passed
  test_system "$system" >"$folder/$system.log" 2>&1 || verdict=FAILED failed=1
  echo "$system: $verdict in $(((SECONDS + 30) / 60)) min"
  sed -n 's/^== /  /p' "$folder/$system.log"
  [[ $keeps_roots ]] || rm -rf --one-file-system "${folder:?}/$system"
done
exit "$failed"

#!/bin/sh
# SPDX-License-Identifier: BSD-3-Clause
# Runs a command in a network namespace that has only a loopback interface. pvserver listens on
# every interface and has no option to do otherwise, so it is never started outside one.

PATH=$PATH:/usr/sbin:/sbin
export BOUNDEDREMESH_ISOLATED=1
if ! command -v ip >/dev/null || ! command -v unshare >/dev/null; then
  echo "This test needs the programs ip and unshare."
  exit 1
fi
for options in --net '--net --map-root-user'; do
  # shellcheck disable=SC2086
  if unshare $options ip link set lo up 2>/dev/null; then
    exec unshare $options sh -c 'ip link set lo up && exec "$@"' sh "$@"
  fi
done
echo "Skipped: this user cannot make a network namespace."
exit 77

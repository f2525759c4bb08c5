#!/bin/sh
# SPDX-License-Identifier: BSD-3-Clause
# instead.sh PROGRAM OTHER ARGUMENTS...: runs PROGRAM with the arguments that were meant for OTHER.
program=$1
shift 2
exec "$program" "$@"

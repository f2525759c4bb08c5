# SPDX-License-Identifier: BSD-3-Clause
"""`python3 -m boundedremesh` is the bounded-remesh command."""

import sys

from .command import main

sys.exit(main())

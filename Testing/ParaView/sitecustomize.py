# SPDX-License-Identifier: BSD-3-Clause
"""Debian 12's ParaView imports a function that its Python lacks, and so loads no Python plugin at
all. The tests mend that as the manual tells users to."""

import inspect

if not hasattr(inspect, "getargspec"):
    inspect.getargspec = inspect.getfullargspec

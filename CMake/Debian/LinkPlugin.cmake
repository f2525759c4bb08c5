# SPDX-License-Identifier: BSD-3-Clause
# Debian's ParaView searches one folder for plugins when no variable is set: "plugins", beside its
# programs. CPack runs this script on the staged files to put a link there.

set(folder "${CPACK_TEMPORARY_DIRECTORY}/usr/bin/plugins")
file(MAKE_DIRECTORY "${folder}")
file(CREATE_LINK "../../${CPACK_BOUNDEDREMESH_PLUGIN_DESTINATION}/BoundedRemesh.so"
  "${folder}/BoundedRemesh.so" SYMBOLIC)

# SPDX-License-Identifier: BSD-3-Clause
# The .deb.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME boundedremesh)
set(CPACK_PACKAGE_CONTACT "The BoundedRemesh contributors" CACHE STRING "The .deb's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
  "Replaces a surface mesh by few, well-shaped triangles that are never farther
than a given distance from it. Contains the library and the VTK filter, the
Python package, the bounded-remesh command and, if built, the ParaView plugin.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3-matplotlib")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA
  "${CMAKE_CURRENT_LIST_DIR}/Debian/postinst" "${CMAKE_CURRENT_LIST_DIR}/Debian/prerm"
  "${CMAKE_CURRENT_LIST_DIR}/Debian/triggers")

# dpkg-shlibdeps sees linked libraries only, not what Python imports.
math(EXPR next_minor "${Python3_VERSION_MINOR} + 1")
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "python3 (>= 3.${Python3_VERSION_MINOR}), python3 (<< 3.${next_minor}), python3-numpy")
if (ParaView_FOUND)
  # A plugin loads only in the minor version of ParaView that it was built for.
  math(EXPR next_minor "${ParaView_VERSION_MINOR} + 1")
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", python3-paraview (>= ${ParaView_VERSION_SIMPLE})"
    ", python3-paraview (<< ${ParaView_VERSION_MAJOR}.${next_minor})")
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", libqt5svg5")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "paraview-dev")
  set(CPACK_BOUNDEDREMESH_PLUGIN_DESTINATION "${BOUNDEDREMESH_PLUGIN_DESTINATION}")
  set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/Debian/LinkPlugin.cmake")
else ()
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", python3-vtk9")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libvtk9-dev")
endif ()
include(CPack)

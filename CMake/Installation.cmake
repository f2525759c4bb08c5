# SPDX-License-Identifier: BSD-3-Clause
# What makes the product usable from outside: a shell script for the build folder, the files that
# find_package reads, and the manual.

configure_file(CMake/environment.sh.in environment.sh @ONLY)

include(CMakePackageConfigHelpers)
set(config "${CMAKE_BINARY_DIR}/${BOUNDEDREMESH_CMAKE_DESTINATION}/BoundedRemeshConfig")
configure_file(CMake/BoundedRemeshConfig.cmake.in "${config}.cmake" @ONLY)
write_basic_package_version_file("${config}Version.cmake" COMPATIBILITY SameMajorVersion)
configure_file(CMake/RenamedPythonModules.cmake "${BOUNDEDREMESH_CMAKE_DESTINATION}/" COPYONLY)
install(FILES "${config}.cmake" "${config}Version.cmake" CMake/RenamedPythonModules.cmake
  DESTINATION "${BOUNDEDREMESH_CMAKE_DESTINATION}")

set(documentation "${CMAKE_INSTALL_DATAROOTDIR}/doc/boundedremesh")
install(FILES LICENSE DESTINATION "${documentation}" RENAME copyright)
install(FILES README.md DESTINATION "${documentation}")
install(DIRECTORY docs DESTINATION "${documentation}")

# SPDX-License-Identifier: BSD-3-Clause
# The core behind its C interface, as one shared library that exports nothing else.

set(folder "${PROJECT_SOURCE_DIR}/Filters/C")
add_library(BoundedRemeshC SHARED "${folder}/Interface.cxx" "${folder}/Request.cxx")
target_include_directories(BoundedRemeshC
  PRIVATE "${PROJECT_SOURCE_DIR}/Filters"
  INTERFACE "$<BUILD_INTERFACE:${folder}>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(BoundedRemeshC PRIVATE BoundedRemesh::Core)
file(STRINGS "${folder}/boundedremesh_c.h" interface_version REGEX "define BOUNDEDREMESH_C_VERSION")
string(REGEX MATCH "[0-9]+" interface_version "${interface_version}")
set_target_properties(BoundedRemeshC PROPERTIES
  SOVERSION ${interface_version}
  EXPORT_NAME C
  OUTPUT_NAME boundedremesh_c
  UNITY_BUILD ${BOUNDEDREMESH_UNITY_BUILD}
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON)
boundedremesh_enable_warnings(BoundedRemeshC)

# The standard library's templates are visible whatever the preset, and could be taken for a host's.
include(CheckLinkerFlag)
set(flag "LINKER:--version-script=${folder}/exports.map")
check_linker_flag(CXX "${flag}" BOUNDEDREMESH_HAS_VERSION_SCRIPT)
if (MINGW)
  # Windows has no copy of this compiler's runtime.
  target_link_options(BoundedRemeshC PRIVATE -static)
elseif (BOUNDEDREMESH_HAS_VERSION_SCRIPT)
  target_link_options(BoundedRemeshC PRIVATE "${flag}")
endif ()

add_library(BoundedRemesh::C ALIAS BoundedRemeshC)
install(TARGETS BoundedRemeshC EXPORT BoundedRemeshCore)
install(FILES "${folder}/boundedremesh_c.h" TYPE INCLUDE)

# SPDX-License-Identifier: BSD-3-Clause

find_package(GTest REQUIRED)

boundedremesh_add_sanitized_core_library(BoundedRemeshCoreAddress address,undefined)
boundedremesh_add_sanitized_core_library(BoundedRemeshCoreThread thread)

# The ENVIRONMENT_MODIFICATION of a test that imports the Python package from the build folder.
set(BOUNDEDREMESH_TEST_ENVIRONMENT
  "PYTHONPATH=path_list_prepend:${BOUNDEDREMESH_PYTHON_PATH}"
  "PYTHONDONTWRITEBYTECODE=set:1")

foreach (folder IN ITEMS Support Core Cxx Parallel Python ParaView Package Benchmarks)
  if (EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt")
    add_subdirectory(${folder})
  endif ()
endforeach ()

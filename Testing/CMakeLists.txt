# SPDX-License-Identifier: BSD-3-Clause

find_package(GTest REQUIRED)

boundedremesh_add_sanitized_core_library(BoundedRemeshCoreAddress address,undefined)
boundedremesh_add_sanitized_core_library(BoundedRemeshCoreThread thread)

# The ENVIRONMENT_MODIFICATION of a test that imports the Python package from the build folder.
set(BOUNDEDREMESH_TEST_ENVIRONMENT
  "PYTHONPATH=path_list_prepend:${BOUNDEDREMESH_PYTHON_PATH}"
  "PYTHONDONTWRITEBYTECODE=set:1")

# Tests that render get an X server of their own, and software rendering, so that they draw the same
# pixels on every machine.
find_program(BOUNDEDREMESH_XVFB_RUN xvfb-run REQUIRED)
set(BOUNDEDREMESH_VIRTUAL_DISPLAY
  "${BOUNDEDREMESH_XVFB_RUN}" --auto-servernum "--server-args=-screen 0 1400x1000x24")

# Remakes the baseline images and the manual's pictures, in the source tree.
add_custom_target(pictures)

foreach (folder IN ITEMS Support Core Cxx Parallel Python Images ParaView Package Benchmarks)
  if (EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt")
    add_subdirectory(${folder})
  endif ()
endforeach ()

# SPDX-License-Identifier: BSD-3-Clause

find_package(GTest REQUIRED)

if (BOUNDEDREMESH_SANITIZERS)
  include(Sanitizers)
endif ()

add_subdirectory(Support)
add_subdirectory(Library)
add_subdirectory(Matrix)
if (NOT BOUNDEDREMESH_USE_VTK)
  return ()
endif ()

# Stands in for a suite that cannot be built, so that it fails and does not vanish.
function (add_missing_suite name dependency)
  add_test(NAME ${name}.Missing
    COMMAND "${CMAKE_COMMAND}" -E echo "The suite ${name} needs ${dependency}.")
  set_tests_properties(${name}.Missing PROPERTIES WILL_FAIL ON)
endfunction ()

# The ENVIRONMENT_MODIFICATION of a test that imports the Python package from the build folder.
set(BOUNDEDREMESH_TEST_ENVIRONMENT
  "PYTHONPATH=path_list_prepend:${BOUNDEDREMESH_PYTHON_PATH}"
  "PYTHONDONTWRITEBYTECODE=set:1")

# Tests that render get an X server of their own, which draws in software.
set(BOUNDEDREMESH_VIRTUAL_DISPLAY
  xvfb-run --auto-servernum "--server-args=-screen 0 1400x1000x24")

# Remakes the baseline images and the manual's pictures, in the source tree.
add_custom_target(pictures)

foreach (folder IN ITEMS Cxx Parallel Python Images ParaView Released Package Benchmarks)
  add_subdirectory(${folder})
endforeach ()

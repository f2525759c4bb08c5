# SPDX-License-Identifier: BSD-3-Clause

set(environment
  "BOUNDEDREMESH_BUILD_DIR=${CMAKE_BINARY_DIR}"
  "BOUNDEDREMESH_CMAKE=${CMAKE_COMMAND}"
  "BOUNDEDREMESH_CPACK=${CMAKE_CPACK_COMMAND}"
  "BOUNDEDREMESH_PYTHON_DESTINATION=${BOUNDEDREMESH_PYTHON_DESTINATION}"
  "BOUNDEDREMESH_PLUGIN_DESTINATION=${BOUNDEDREMESH_PLUGIN_DESTINATION}"
  "BOUNDEDREMESH_PVBATCH=${BOUNDEDREMESH_pvbatch}")

foreach (name IN ITEMS Package Wheel)
  string(TOLOWER ${name} module)
  add_test(NAME ${name} COMMAND "${Python3_EXECUTABLE}" -B -m unittest test_${module}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  # Both may run the build tool in this build folder, and setuptools in the source folder.
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" RESOURCE_LOCK packaging)
endforeach ()
set_tests_properties(Package PROPERTIES COST 200) # the longest start first

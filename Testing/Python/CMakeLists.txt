# SPDX-License-Identifier: BSD-3-Clause

set(environment ${BOUNDEDREMESH_TEST_ENVIRONMENT}
  "PYTHONPATH=path_list_prepend:$<TARGET_FILE_DIR:BoundedRemeshJudge>"
  "PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY}"
  "BOUNDEDREMESH_BUILD_DIR=set:${CMAKE_BINARY_DIR}")

foreach (name IN ITEMS Judge Library Api Data Parity Types Files Parts Headers Grids Gmsh Solvers
    Brains Meshers Names Limits Fuzz Command Picture Examples)
  string(TOLOWER "test_${name}" module)
  add_test(NAME Python.${name} COMMAND "${Python3_EXECUTABLE}" -m unittest ${module}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(Python.${name} PROPERTIES
    ENVIRONMENT_MODIFICATION "${environment}" TIMEOUT 600)
endforeach ()

# SPDX-License-Identifier: BSD-3-Clause
# The Python package, laid beside its wrapper in the build folder, and the command's launcher.

set(package "${BOUNDEDREMESH_PYTHON_PATH}/boundedremesh")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/boundedremesh"
  boundedremesh/*.py boundedremesh/py.typed)

set(copies "")
foreach (source IN LISTS sources)
  set(original "${CMAKE_CURRENT_SOURCE_DIR}/boundedremesh/${source}")
  add_custom_command(OUTPUT "${package}/${source}" DEPENDS "${original}"
    COMMAND "${CMAKE_COMMAND}" -E copy "${original}" "${package}/${source}" VERBATIM)
  list(APPEND copies "${package}/${source}")
  cmake_path(GET source PARENT_PATH folder)
  install(FILES "${original}"
    DESTINATION "${BOUNDEDREMESH_PYTHON_DESTINATION}/boundedremesh/${folder}")
endforeach ()

add_executable(DescribeOptions DescribeOptions.cxx)
target_link_libraries(DescribeOptions PRIVATE BoundedRemesh::Core)
set_target_properties(DescribeOptions PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
boundedremesh_enable_warnings(DescribeOptions)
add_custom_command(OUTPUT "${package}/options.json" DEPENDS DescribeOptions
  COMMAND DescribeOptions "${package}/options.json" VERBATIM)
install(FILES "${package}/options.json"
  DESTINATION "${BOUNDEDREMESH_PYTHON_DESTINATION}/boundedremesh")

add_custom_target(BoundedRemeshClients ALL DEPENDS ${copies} "${package}/options.json")
add_dependencies(BoundedRemeshClients vtkBoundedRemeshFiltersPython)

file(CONFIGURE OUTPUT "${package}/_version.py" CONTENT "VERSION = \"${PROJECT_VERSION}\"\n")
install(FILES "${package}/_version.py"
  DESTINATION "${BOUNDEDREMESH_PYTHON_DESTINATION}/boundedremesh")

file(RELATIVE_PATH python_path_from_bin
  "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" "${BOUNDEDREMESH_PYTHON_PATH}")
configure_file(bounded-remesh.in "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/bounded-remesh" @ONLY)
install(PROGRAMS "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/bounded-remesh" TYPE BIN)

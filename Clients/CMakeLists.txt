# SPDX-License-Identifier: BSD-3-Clause
# The Python package, laid out in the build folder, and the command's launcher. The component
# "Package" is all of the package but the filter's wrapper, and is what a wheel holds.

set(package "${BOUNDEDREMESH_PYTHON_PATH}/boundedremesh")
set(plugin "${PROJECT_SOURCE_DIR}/Plugin")
set(library "${CMAKE_SHARED_LIBRARY_PREFIX}boundedremesh_c${CMAKE_SHARED_LIBRARY_SUFFIX}")
set(files "")

function (add_to_package name)
  if (ARGN)
    add_custom_command(OUTPUT "${package}/${name}" ${ARGN} VERBATIM)
  endif ()
  cmake_path(GET name PARENT_PATH folder)
  install(FILES "${package}/${name}" COMPONENT Package
    DESTINATION "${BOUNDEDREMESH_PYTHON_DESTINATION}/boundedremesh/${folder}")
  set(files ${files} "${package}/${name}" PARENT_SCOPE)
endfunction ()

macro (copy_to_package original name)
  add_to_package("${name}" DEPENDS "${original}"
    COMMAND "${CMAKE_COMMAND}" -E copy "${original}" "${package}/${name}")
endmacro ()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/boundedremesh"
  boundedremesh/*.py boundedremesh/py.typed)
foreach (source IN LISTS sources)
  copy_to_package("${CMAKE_CURRENT_SOURCE_DIR}/boundedremesh/${source}" "${source}")
endforeach ()
copy_to_package("${plugin}/Icon.svg" Icon.svg)

file(CONFIGURE OUTPUT "${package}/_version.py"
  CONTENT "VERSION = \"${PROJECT_VERSION}\"\nLIBRARY = \"${library}\"\n")
add_to_package(_version.py)

# The library is replaced and not overwritten, since a running Python may have it loaded.
add_custom_command(OUTPUT "${package}/${library}" DEPENDS BoundedRemeshC
  COMMAND "${CMAKE_COMMAND}" -E rm -f "${package}/${library}"
  COMMAND "${CMAKE_COMMAND}" -E copy $<TARGET_FILE:BoundedRemeshC> "${package}/${library}" VERBATIM)
add_to_package("${library}")
# The copy has no version in its name, since a wheel holds no links. It is no target to CMake.
if (CMAKE_STRIP)
  set(installed "${BOUNDEDREMESH_PYTHON_DESTINATION}/boundedremesh/${library}")
  install(CODE "
    set(installed [[${installed}]])
    cmake_path(ABSOLUTE_PATH installed BASE_DIRECTORY \"\${CMAKE_INSTALL_PREFIX}\")
    if (CMAKE_INSTALL_DO_STRIP)
      execute_process(COMMAND [[${CMAKE_STRIP}]] $<$<PLATFORM_ID:Darwin>:-x>
        \"\$ENV{DESTDIR}\${installed}\")
    endif ()" COMPONENT Package)
endif ()

# The keywords, their types and both plugins' panel all come from the library's option table.
add_executable(DescribeOptions DescribeOptions.cxx)
target_link_libraries(DescribeOptions PRIVATE BoundedRemesh::Core)
set_target_properties(DescribeOptions PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
boundedremesh_enable_warnings(DescribeOptions)
add_to_package(options.json DEPENDS DescribeOptions
  COMMAND DescribeOptions "${package}/options.json")

set(options "${package}/options.json" "${package}/options.py")
add_to_package(api.pyi DEPENDS ${options} write_types.py
  COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/write_types.py" "${package}")
add_to_package(BoundedRemesh.xml
  DEPENDS ${options} "${plugin}/write_xml.py" "${plugin}/BoundedRemesh.xml.in"
  COMMAND Python3::Interpreter "${plugin}/write_xml.py"
    "${package}" "${plugin}/BoundedRemesh.xml.in" "${package}/BoundedRemesh.xml")

add_custom_target(BoundedRemeshClients ALL DEPENDS ${files})

file(RELATIVE_PATH python_path_from_bin
  "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" "${BOUNDEDREMESH_PYTHON_PATH}")
configure_file(bounded-remesh.in "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/bounded-remesh" @ONLY)
install(PROGRAMS "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/bounded-remesh" TYPE BIN)

# SPDX-License-Identifier: BSD-3-Clause
# Settings that all targets share. The build folder is laid out like an installed prefix.

if (NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
endif ()

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# ParaView can load a plugin, and Python a wrapper, only as a shared library.
set(BUILD_SHARED_LIBS ON)

include(GNUInstallDirs)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/${CMAKE_INSTALL_BINDIR}")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}")
set(BOUNDEDREMESH_CMAKE_DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/BoundedRemesh")
set(BOUNDEDREMESH_PYTHON_PATH "${CMAKE_BINARY_DIR}/${BOUNDEDREMESH_PYTHON_DESTINATION}")

# Installed binaries find each other through $ORIGIN, and a VTK outside the system's folders by
# its full path.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)

# Turns on the warnings for a target that is written by hand. Generated wrappers go without.
function (boundedremesh_enable_warnings target)
  if (NOT MSVC)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow)
  endif ()
  set_target_properties(${target} PROPERTIES
    COMPILE_WARNING_AS_ERROR ${BOUNDEDREMESH_WARNINGS_AS_ERRORS})
endfunction ()

# Compiles the given sources of a target folder by folder, so that the headers of Eigen and VTK are
# read once a folder. Names that are private to a source must then be unique within its folder.
function (boundedremesh_unite_folders target)
  foreach (source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}Folder")
  endforeach ()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction ()

# SPDX-License-Identifier: BSD-3-Clause
# The filter is the only public class. Every other source outside Core and C is private to the module.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cxx)
list(FILTER sources EXCLUDE REGEX "^Core/|^C/|^vtkBoundedRemeshFilter\\.cxx$")

vtk_module_add_module(BoundedRemesh::Filters
  CLASSES vtkBoundedRemeshFilter
  SOURCES ${sources})
vtk_module_link(BoundedRemesh::Filters PRIVATE BoundedRemesh::Core)

get_target_property(target BoundedRemesh::Filters ALIASED_TARGET)
set_target_properties(${target} PROPERTIES
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON)
boundedremesh_enable_warnings(${target})
if (BOUNDEDREMESH_UNITY_BUILD)
  boundedremesh_unite_folders(${target} ${sources})
endif ()

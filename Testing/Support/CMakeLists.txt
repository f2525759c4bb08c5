# SPDX-License-Identifier: BSD-3-Clause

add_library(BoundedRemeshTestSupport STATIC
  Crossings.cxx Distance.cxx FaceTree.cxx Figures.cxx Shapes.cxx Values.cxx)
boundedremesh_enable_warnings(BoundedRemeshTestSupport)

# Users write #include "Support/Judge.h", so that no name clashes with the core's.
target_include_directories(BoundedRemeshTestSupport INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}/..")

# The judge is not under test in a debug or sanitizer build, and would take most of its time.
# The exact predicates need every product rounded by itself.
target_compile_options(BoundedRemeshTestSupport PRIVATE
  -O2 -fno-sanitize=all -ffp-contract=off -fno-math-errno)

# Python finds `judge` with this build folder on its path.
add_library(BoundedRemeshJudge MODULE Exports.cxx)
target_link_libraries(BoundedRemeshJudge PRIVATE BoundedRemeshTestSupport)
boundedremesh_enable_warnings(BoundedRemeshJudge)
set_target_properties(BoundedRemeshJudge PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY "$<1:${CMAKE_CURRENT_BINARY_DIR}>")
configure_file(judge.py judge.py COPYONLY)

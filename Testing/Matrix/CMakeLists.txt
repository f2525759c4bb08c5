# SPDX-License-Identifier: BSD-3-Clause

add_executable(Bits EXCLUDE_FROM_ALL Bits.cxx)
target_link_libraries(Bits PRIVATE BoundedRemesh::C)
boundedremesh_enable_warnings(Bits)

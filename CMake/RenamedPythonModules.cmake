# SPDX-License-Identifier: BSD-3-Clause
# Debian installs the Python modules of VTK and ParaView as X.cpython-313-x86_64-linux-gnu.so, while
# their CMake packages insist that X.so exists, and so cannot be loaded. Nothing links to those
# modules. As a package checks its targets, this points each such check at the file that is there.

include_guard(GLOBAL)

function (boundedremesh_follow_renamed_module variable access target)
  set(list "_cmake_import_check_files_for_${target}")
  if (access STREQUAL "MODIFIED_ACCESS" AND "${${list}}" MATCHES "^([^;]+)\\.so$")
    set(stem "${CMAKE_MATCH_1}")
    if (NOT EXISTS "${stem}.so")
      file(GLOB renamed "${stem}.cpython-*.so")
      if (renamed)
        set("${list}" "${renamed}" PARENT_SCOPE)
      endif ()
    endif ()
  endif ()
endfunction ()

variable_watch(_cmake_target boundedremesh_follow_renamed_module)

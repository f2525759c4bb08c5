# SPDX-License-Identifier: BSD-3-Clause
# Finds VTK and Python. ParaView carries a VTK of its own, which is then the one used.

# The first python3 on the path may be a private one that cannot see the system's VTK.
function (boundedremesh_python_has_vtk result interpreter)
  execute_process(COMMAND "${interpreter}" -c "import numpy, vtkmodules"
    RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if (failed)
    set(${result} FALSE PARENT_SCOPE)
  endif ()
endfunction ()
find_program(Python3_EXECUTABLE python3 VALIDATOR boundedremesh_python_has_vtk)
if (NOT Python3_EXECUTABLE)
  unset(Python3_EXECUTABLE CACHE)
endif ()
find_package(Python3 REQUIRED COMPONENTS Interpreter Development.Module)

include(RenamedPythonModules)

# Without a component, ParaView asks for all of them, and so for Qt's headers.
if (BOUNDEDREMESH_USE_PARAVIEW STREQUAL "AUTO")
  find_package(ParaView 5.11 QUIET COMPONENTS RemotingCore)
elseif (BOUNDEDREMESH_USE_PARAVIEW)
  find_package(ParaView 5.11 REQUIRED COMPONENTS RemotingCore)
endif ()

find_package(VTK 9.1 REQUIRED COMPONENTS
  CommonCore CommonDataModel CommonExecutionModel FiltersCore ParallelCore
  Python WrappingPythonCore)

if (ParaView_FOUND)
  message(STATUS "Building for ParaView ${ParaView_VERSION}")
else ()
  message(STATUS "Building for VTK ${VTK_VERSION}, without the ParaView plugin")
endif ()

# SPDX-License-Identifier: BSD-3-Clause

set(script "${CMAKE_CURRENT_SOURCE_DIR}/test_released.py")
set(environment ${BOUNDEDREMESH_TEST_ENVIRONMENT}
  "PYTHONPATH=path_list_prepend:${CMAKE_CURRENT_SOURCE_DIR}"
  "PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

add_test(NAME Released.Names COMMAND "${Python3_EXECUTABLE}" "${script}" Names)
set_tests_properties(Released.Names PROPERTIES ENVIRONMENT_MODIFICATION "${environment}")

if (ParaView_FOUND)
  add_test(NAME Released.ParaView COMMAND "${BOUNDEDREMESH_pvbatch}" --dr "${script}" ParaView)
  set_tests_properties(Released.ParaView PROPERTIES
    ENVIRONMENT_MODIFICATION "${environment};PV_PLUGIN_PATH=set:${BOUNDEDREMESH_PLUGIN_PATH}")
  add_test(NAME Released.PythonPlugin COMMAND "${BOUNDEDREMESH_pvbatch}" --dr "${script}" ParaView)
  list(APPEND environment "PYTHONPATH=path_list_prepend:${PROJECT_SOURCE_DIR}/Testing/ParaView"
    "PV_PLUGIN_PATH=set:${BOUNDEDREMESH_PYTHON_PATH}/boundedremesh/plugin")
  set_tests_properties(Released.PythonPlugin PROPERTIES ENVIRONMENT_MODIFICATION "${environment}")
endif ()

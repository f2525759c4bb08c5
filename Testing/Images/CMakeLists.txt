# SPDX-License-Identifier: BSD-3-Clause

set(python ${BOUNDEDREMESH_VIRTUAL_DISPLAY} "${Python3_EXECUTABLE}")

# xvfb-run can pick the same display twice when two start together, hence the lock.
add_test(NAME Images COMMAND ${python} "${CMAKE_CURRENT_SOURCE_DIR}/test_images.py")
set_tests_properties(Images PROPERTIES
  ENVIRONMENT_MODIFICATION "${BOUNDEDREMESH_TEST_ENVIRONMENT}"
  RESOURCE_LOCK xvfb)

list(TRANSFORM BOUNDEDREMESH_TEST_ENVIRONMENT PREPEND "--modify;" OUTPUT_VARIABLE environment)
add_custom_target(rendered_pictures
  COMMAND "${CMAKE_COMMAND}" -E env ${environment}
    ${python} "${CMAKE_CURRENT_SOURCE_DIR}/make_pictures.py"
  USES_TERMINAL VERBATIM)
add_dependencies(rendered_pictures product)
add_dependencies(pictures rendered_pictures)

# SPDX-License-Identifier: BSD-3-Clause
# The icon needs Qt's headers and the help page needs Qt's tools. The plugin works without both.

find_package(Qt5 QUIET COMPONENTS Core OPTIONAL_COMPONENTS Help)
find_program(qt_xmlpatterns_executable NAMES xmlpatterns-qt5 xmlpatterns)

set(resources)
if (PARAVIEW_USE_QT AND TARGET Qt5::Core)
  set(resources BoundedRemesh.qrc)
else ()
  message(STATUS "Qt was not found: the plugin will have no icon")
endif ()

set(help ON)
if (NOT TARGET Qt5::qhelpgenerator OR NOT qt_xmlpatterns_executable)
  set(help OFF)
  message(STATUS "qhelpgenerator or xmlpatterns was not found: the plugin will have no help page")
endif ()

paraview_add_plugin(BoundedRemesh
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  MODULES BoundedRemesh::Filters
  SERVER_MANAGER_XML BoundedRemesh.xml
  UI_RESOURCES ${resources}
  XML_DOCUMENTATION ${help})

<?xml version="1.0"?>
<!-- SPDX-License-Identifier: BSD-3-Clause -->
<!-- Remeshes Data/gear.vtp as a user would, and checks what the panel shows on the way. -->
<!DOCTYPE pqevents [
  <!ENTITY panel "pqClientMainWindow/propertiesDock/propertiesPanel">
  <!ENTITY filter "&panel;/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel">
]>
<pqevents>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="pqClientMainWindow/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="pqClientMainWindow/menubar/menuFilters/Remeshing" command="activate" arguments="BoundedRemesh"/>

  <!-- No result is shown before the first run. -->
  <pqcheck object="&filter;/MinimumAngle" property="visible" arguments="true"/>
  <pqcheck object="&filter;/Status" property="visible" arguments="false"/>

  <!-- The paper's parameters are advanced, and shown only for its strategy. -->
  <pqcheck object="&filter;/Strategy" property="visible" arguments="false"/>
  <pqevent object="&panel;/SearchBox/AdvancedButton" command="set_boolean" arguments="true"/>
  <pqcheck object="&filter;/MaximumNumberOfPoints" property="visible" arguments="true"/>
  <pqcheck object="&filter;/SamplesPerFace" property="visible" arguments="false"/>
  <pqevent object="&filter;/Strategy/ComboBox" command="activated" arguments="Published"/>
  <pqcheck object="&filter;/SamplesPerFace" property="visible" arguments="true"/>
  <pqevent object="&filter;/Strategy/ComboBox" command="activated" arguments="Extended"/>
  <pqevent object="&panel;/SearchBox/AdvancedButton" command="set_boolean" arguments="false"/>

  <pqevent object="&filter;/RegionArrayName/ComboBox" command="activated" arguments="Face"/>
  <pqevent object="&filter;/MaximumEdgeLength/DoubleLineEdit0" command="set_string" arguments="0.2"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>

  <pqcheck object="&filter;/Summary" property="visible" arguments="true"/>
  <pqcheck object="&filter;/Status/Status" property="text" arguments="AngleReached"/>
  <pqcheck object="&filter;/StatusMessage" property="visible" arguments="false"/>

  <pqevent object="pqClientMainWindow/representationToolbar/displayRepresentation/comboBox" command="activated" arguments="Surface With Edges"/>
</pqevents>

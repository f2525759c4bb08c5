<?xml version="1.0"?>
<!-- SPDX-License-Identifier: BSD-3-Clause -->
<!-- Played after Panel.xml: drags the dividers so that the whole panel shows, and turns the gear. -->
<pqevents>
  <pqevent object="pqClientMainWindow" command="mousePress" arguments="1,1,0,150,435"/>
  <pqevent object="pqClientMainWindow" command="mouseMove" arguments="1,1,0,150,240"/>
  <pqevent object="pqClientMainWindow" command="mouseRelease" arguments="1,0,0,150,240"/>
  <pqevent object="pqClientMainWindow" command="mousePress" arguments="1,1,0,295,400"/>
  <pqevent object="pqClientMainWindow" command="mouseMove" arguments="1,1,0,460,400"/>
  <pqevent object="pqClientMainWindow" command="mouseRelease" arguments="1,0,0,460,400"/>
  <pqevent object="pqClientMainWindow/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/Container/Frame.0/CentralWidgetFrame/Viewport" command="mousePress" arguments="(0.5,0.5,1,1,0)"/>
  <pqevent object="pqClientMainWindow/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/Container/Frame.0/CentralWidgetFrame/Viewport" command="mouseMove" arguments="(0.47,0.35,1,0,0)"/>
  <pqevent object="pqClientMainWindow/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/Container/Frame.0/CentralWidgetFrame/Viewport" command="mouseRelease" arguments="(0.47,0.35,1,0,0)"/>
</pqevents>

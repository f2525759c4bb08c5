<?xml version="1.0"?>
<!-- SPDX-License-Identifier: BSD-3-Clause -->
<!-- Played after Panel.xml: drags the dividers so that the whole panel shows. -->
<pqevents>
  <pqevent object="pqClientMainWindow" command="mousePress" arguments="1,1,0,150,435"/>
  <pqevent object="pqClientMainWindow" command="mouseMove" arguments="1,1,0,150,240"/>
  <pqevent object="pqClientMainWindow" command="mouseRelease" arguments="1,0,0,150,240"/>
  <pqevent object="pqClientMainWindow" command="mousePress" arguments="1,1,0,295,400"/>
  <pqevent object="pqClientMainWindow" command="mouseMove" arguments="1,1,0,460,400"/>
  <pqevent object="pqClientMainWindow" command="mouseRelease" arguments="1,0,0,460,400"/>
</pqevents>

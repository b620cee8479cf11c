<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Deckplan</name>
  <description>Checks and arranges the equipment on a ship's decks.</description>
  <version>0.3.0</version>
  <maintainer email="">The deckplan project</maintainer>
  <license>UNLICENSED</license>
  <icon>deckplan_freecad/icons/workbench.svg</icon>
  <content>
    <workbench>
      <classname>DeckplanWorkbench</classname>
      <subdirectory>./</subdirectory>
      <freecadmin>0.20.0</freecadmin>
      <tag>ship</tag>
      <tag>arrangement</tag>
      <tag>stability</tag>
    </workbench>
  </content>
</package>

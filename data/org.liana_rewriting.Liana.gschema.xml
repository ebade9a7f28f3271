<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <enum id="org.liana_rewriting.Liana.Style">
    <value nick="desktop" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <enum id="org.liana_rewriting.Liana.PresentationStyle">
    <value nick="light" value="0"/>
    <value nick="dark" value="1"/>
    <value nick="contrast" value="2"/>
    <value nick="dark-contrast" value="3"/>
  </enum>
  <schema id="org.liana_rewriting.Liana" path="/org/liana_rewriting/Liana/">
    <key name="style" enum="org.liana_rewriting.Liana.Style">
      <default>'desktop'</default>
      <summary>Whether the window is light or dark</summary>
    </key>
    <key name="presentation-style" enum="org.liana_rewriting.Liana.PresentationStyle">
      <default>'light'</default>
      <summary>The colours of a presentation</summary>
    </key>
    <key name="presenter-window" type="b">
      <default>false</default>
      <summary>Whether a presentation opens the presenter window</summary>
    </key>
    <key name="animate" type="b">
      <default>true</default>
      <summary>Whether steps are animated, where the desktop allows animations</summary>
    </key>
    <key name="speed" type="d">
      <range min="0.25" max="8"/>
      <default>1</default>
      <summary>How fast steps are animated and played</summary>
    </key>
    <key name="show-source" type="b">
      <default>true</default>
      <summary>Whether the source is shown beside the canvas</summary>
    </key>
    <key name="toured" type="b">
      <default>false</default>
      <summary>Whether the tour has been offered</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>The URIs of the files used last, latest first</summary>
    </key>
    <key name="width" type="i">
      <default>1280</default>
      <summary>The width of the window</summary>
    </key>
    <key name="height" type="i">
      <default>800</default>
      <summary>The height of the window</summary>
    </key>
    <key name="maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
  </schema>
</schemalist>

<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/liana_rewriting/Liana">
    <file>analysis-view.ui</file>
    <file>controls.ui</file>
    <file>diagram-view.ui</file>
    <file>editor.ui</file>
    <file>export-dialog.ui</file>
    <file>gallery.ui</file>
    <file>host-dialog.ui</file>
    <file>move-list.ui</file>
    <file>preferences.ui</file>
    <file>presentation.ui</file>
    <file>presenter.ui</file>
    <file>stage.ui</file>
    <file>start-bar.ui</file>
    <file>strip.ui</file>
    <file>tab.ui</file>
    <file>tour.ui</file>
    <file>window.ui</file>
    <file>workspace.ui</file>
    <file alias="gtk/help-overlay.ui">shortcuts.ui</file>
    <file>style.css</file>
    <file alias="icons/scalable/apps/org.liana_rewriting.Liana.svg">icons/org.liana_rewriting.Liana.svg</file>
  </gresource>
</gresources>

app_sources = files(
  'analysis-view.c', 'application.c', 'camera.c', 'canvas-input.c', 'canvas.c', 'controls.c',
  'diagram-view.c', 'editor.c', 'export-dialog.c', 'gallery.c', 'host-dialog.c', 'legend.c',
  'move-list.c', 'option-rows.c', 'pair-table.c', 'preferences.c', 'presentation.c', 'presenter.c',
  'recent.c', 'reference.c', 'sharing.c', 'spotlight.c', 'stage.c', 'start-bar.c', 'strip.c',
  'tab-autosave.c', 'tab-file.c', 'tab-transport.c', 'tab.c', 'tasks.c', 'tour.c', 'widgets.c',
  'window-actions.c', 'window-files.c', 'window.c', 'workspace.c',
)

app_dependencies = [session, gtk]
app = declare_dependency(
  link_with: static_library('app', app_sources, config_h, dependencies: app_dependencies),
  sources: resources,
  dependencies: app_dependencies,
)
app_main = files('main.c')

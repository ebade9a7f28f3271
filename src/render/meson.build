render_sources = []
layout_helper_sources = files('helper/main.c')

render = declare_dependency(
  link_with: static_library('render', render_sources, config_h, dependencies: [core, pangocairo, gio_unix]),
  dependencies: [core, pangocairo, gio_unix],
)

render_sources = files(
  'album.c', 'animation-cast.c', 'animation.c', 'curve.c', 'draw.c', 'drawing-cairo.c', 'drawing-crowd.c', 'drawing.c', 'export.c',
  'item-map.c', 'layouter.c', 'paint.c', 'picture.c', 'shape.c', 'style.c', 'text.c',
  'export/dot.c', 'export/html.c', 'export/pages.c', 'export/quoting.c', 'export/svg.c', 'export/tikz.c',
  'layout/arrange.c', 'layout/balance.c', 'layout/excerpt.c', 'layout/graphviz.c', 'layout/groups.c', 'layout/labels.c',
  'layout/layers.c', 'layout/measure.c', 'layout/past.c', 'layout/place.c', 'layout/rank.c', 'layout/route.c',
  'layout/sketch.c', 'layout/space.c', 'layout/springs.c', 'layout/table.c', 'layout/tidy.c', 'layout/wires.c',
)
layout_helper_sources = files('helper/main.c')

render = declare_dependency(
  link_with: static_library('render', render_sources, config_h, dependencies: [core, pangocairo, gio_unix, math]),
  dependencies: [core, pangocairo, gio_unix, math],
)

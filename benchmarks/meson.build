executable('measure-pictures', 'pictures.c', dependencies: [catalog, render], build_by_default: false)
if with_window
  executable('measure-window', 'window.c', dependencies: app, build_by_default: false)
endif

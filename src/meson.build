source_root = include_directories('.')

# A folder joins the program by adding its names to these lists; see catalog/meson.build.
format_names = []
calculus_names = []
analysis_names = []

# Each layer is a library that depends only on those above it here.
subdir('core')
subdir('formats')
subdir('calculi')
subdir('analysis')
subdir('catalog')
subdir('render')
subdir('session')
subdir('cli')
if with_window
  subdir('app')
endif

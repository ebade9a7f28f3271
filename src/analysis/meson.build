analysis_sources = files(
  'assumption.c',
  'evidence-document.c',
  'label-weights.c',
  'reporting.c',
  'solver.c',
  'weight-search.c',
)
subdir('terms')
subdir('termination')
subdir('completion')
subdir('confluence')
subdir('graphs')
subdir('jungle')
subdir('hypergraph')
subdir('drag')
subdir('gp2')

analysis = declare_dependency(
  link_with: static_library('analysis', analysis_sources, config_h, dependencies: [calculi, z3]),
  dependencies: [calculi, z3],
)

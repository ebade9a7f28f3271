analysis_sources += files(
  '../assumption.c',
  '../evidence-document.c',
  '../solver.c',
  'critical-pairs.c',
  'modularity.c',
)

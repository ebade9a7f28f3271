analysis_sources += files(
  '../assumption.c',
  '../evidence-document.c',
  '../peak-scene.c',
  'critical-pairs.c',
  'modularity.c',
)

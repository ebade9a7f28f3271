analysis_sources += files(
  'confluence.c',
  'evidence.c',
  'joins.c',
  'loops.c',
  'pairs.c',
)

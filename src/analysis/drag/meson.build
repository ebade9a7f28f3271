analysis_sources += files(
  'checker.c',
  'confluence.c',
  'evidence.c',
  'instances.c',
  'joins.c',
  'loops.c',
  'pairs.c',
  'termination.c',
)
analysis_names += ['drag-termination', 'drag-confluence']

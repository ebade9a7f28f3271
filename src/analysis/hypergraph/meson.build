analysis_sources += files(
  'checker.c',
  'confluence.c',
  'evidence.c',
  'joins.c',
  'loops.c',
  'overlaps.c',
  'start.c',
  'termination.c',
)
analysis_names += ['hypergraph-termination', 'hypergraph-confluence']

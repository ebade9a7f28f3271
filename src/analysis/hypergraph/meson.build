analysis_sources += files(
  'checker.c',
  'confluence.c',
  'joins.c',
  'loops.c',
  'overlaps.c',
  'termination.c',
  'witness.c',
)
analysis_names += ['hypergraph-termination', 'hypergraph-confluence']

analysis_sources += files(
  'conditions.c',
  'confluence.c',
  'evidence.c',
  'overlays.c',
  'pairs.c',
  'symbolic.c',
  'termination.c',
  'witness.c',
)
analysis_names += ['gp2-conflicts', 'gp2-confluence', 'gp2-termination']

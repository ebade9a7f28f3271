analysis_sources += files(
  'confluence.c',
  'evidence.c',
  'loop.c',
  'peak.c',
  'termination.c',
)

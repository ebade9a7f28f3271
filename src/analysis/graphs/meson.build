analysis_sources += files(
  'peak.c',
  'termination.c',
)

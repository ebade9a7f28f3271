analysis_sources += files(
  'cap.c',
  'critical-pairs.c',
  'partition.c',
  'rules.c',
  'subterms.c',
  'trail.c',
)

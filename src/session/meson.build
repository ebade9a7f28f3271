session_sources = files(
  'drafts.c', 'examples.c', 'lecture.c', 'session.c', 'snapshot.c', 'twin.c', 'workbook-load.c', 'workbook-pictures.c',
  'workbook-save.c', 'workbook-snapshot.c', 'workbook-steps.c', 'workbook-why-not.c', 'worker.c',
)

session = declare_dependency(
  link_with: static_library('session', session_sources, dependencies: [catalog, render]),
  dependencies: [catalog, render],
)

format_names += ['liana', 'ari', 'trs']
formats_sources = files(
  'annex.c', 'ari-reader.c', 'characters.c', 'expression.c', 'foreign.c', 'liana-reader.c', 'liana-writer.c', 'parser.c', 'problem-writer.c', 'saved-derivation.c',
  'statements.c', 'trs-reader.c',
)
subdir('rec')
subdir('gp2')

formats = declare_dependency(
  link_with: static_library('formats', formats_sources, dependencies: [core, gmp]),
  dependencies: [core, gmp],
)

format_names += ['gp2']
formats_sources += files(
  'calls.c', 'expression-reader.c', 'expression.c', 'format.c', 'graph.c', 'host-reader.c', 'host-writer.c',
  'label.c', 'lexer.c', 'program-reader.c', 'program.c', 'rule-checks.c', 'rule-reader.c',
)

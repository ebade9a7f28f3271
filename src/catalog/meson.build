# The name `foo` stands for the object liana_format_foo, liana_calculus_foo or liana_analysis_foo.
tables = configuration_data()
foreach table, names : {'FORMATS': format_names, 'CALCULI': calculus_names, 'ANALYSES': analysis_names}
  entries = []
  foreach name : names
    entries += 'ENTRY (@0@)'.format(name.underscorify())
  endforeach
  tables.set('LIANA_@0@(ENTRY)'.format(table), ' '.join(entries))
endforeach
configure_file(output: 'tables.h', configuration: tables)

catalog = declare_dependency(
  link_with: static_library('catalog', 'catalog.c', dependencies: analysis),
  dependencies: analysis,
)

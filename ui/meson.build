resources = gnome.compile_resources('resources', 'liana.gresource.xml',
  source_dir: ['.', '../data'],
  c_name: 'liana',
)[0]

data_dir = get_option('datadir')
install_subdir('examples', install_dir: data_dir / 'liana')
install_subdir('language-specs', install_dir: data_dir / 'liana')

if with_window
  install_data(application_id + '.gschema.xml', install_dir: data_dir / 'glib-2.0/schemas')
  schemas = gnome.compile_schemas(build_by_default: true, depend_files: application_id + '.gschema.xml')
endif

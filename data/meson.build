data_dir = get_option('datadir')
install_subdir('examples', install_dir: data_dir / 'liana')
install_man('man/liana-cli.1')
install_data('completion/liana-cli.bash', rename: 'liana-cli', install_dir: data_dir / 'bash-completion/completions')

if not with_window
  subdir_done()
endif

install_man('man/liana.1')
install_subdir('language-specs', install_dir: data_dir / 'liana')
install_data('icons' / application_id + '.svg', install_dir: data_dir / 'icons/hicolor/scalable/apps')
install_data('icons' / application_id + '-symbolic.svg', install_dir: data_dir / 'icons/hicolor/symbolic/apps')
install_data(application_id + '.mime.xml', rename: application_id + '.xml', install_dir: data_dir / 'mime/packages')
install_data(application_id + '.gschema.xml', install_dir: data_dir / 'glib-2.0/schemas')

schemas = gnome.compile_schemas(build_by_default: true, depend_files: application_id + '.gschema.xml')
i18n.merge_file(
  input: application_id + '.desktop.in', output: application_id + '.desktop', type: 'desktop', po_dir: '../po',
  install: true, install_dir: data_dir / 'applications',
)
i18n.merge_file(
  input: application_id + '.metainfo.xml.in', output: application_id + '.metainfo.xml', po_dir: '../po',
  install: true, install_dir: data_dir / 'metainfo',
)

gnome.post_install(
  glib_compile_schemas: true,
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)

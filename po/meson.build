# po/update rewrites the template and merges it into these.
translations = i18n.gettext('liana', preset: 'glib')[0]

/* The files that were opened or saved lately. */
#pragma once

#include <gio/gio.h>

void liana_remember_file (const char *path);
/* Follows the list for as long as it lives. Its items activate win.open-file. */
GMenuModel *liana_recent_menu_new (void);

/* One dialog for every export, with a live preview. */
#pragma once

#include "app/tab.h"

#define LIANA_TYPE_EXPORT_DIALOG (liana_export_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LianaExportDialog, liana_export_dialog, LIANA, EXPORT_DIALOG, AdwWindow)

void liana_export_dialog_show (LianaTab *tab);

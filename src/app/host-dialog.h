/* An editor for the host graph of a program. The picture follows the text as it is typed. */
#pragma once

#include "session/session.h"

#include <adwaita.h>

#define LIANA_TYPE_HOST_DIALOG (liana_host_dialog_get_type ())
G_DECLARE_FINAL_TYPE (LianaHostDialog, liana_host_dialog, LIANA, HOST_DIALOG, AdwWindow)

void liana_host_dialog_show (GtkWidget *parent, LianaSession *session);

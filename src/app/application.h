/* The application: start-up, files from the command line, and what is not about one document. */
#pragma once

#include <adwaita.h>

GApplication *liana_application_new (void);

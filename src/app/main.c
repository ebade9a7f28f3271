#include "app/application.h"
#include "core/installation.h"

#include <signal.h>

int
main (int argc, char **argv)
{
  liana_init_locale ();
  /* A write past a file size limit should fail, not kill. */
  signal (SIGXFSZ, SIG_IGN);
  g_autoptr (GApplication) application = liana_application_new ();
  return g_application_run (application, argc, argv);
}

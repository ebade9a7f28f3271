#pragma once

#include "app/window.h"

struct _LianaWindow
{
  AdwApplicationWindow parent_instance;
  AdwWindowTitle *heading;
  AdwSplitButton *open_button;
  GtkMenuButton *calculus_button;
  GtkToggleButton *examples_button;
  GtkWidget *document_buttons;
  GtkLabel *notice;
  GtkStack *stack;
  AdwTabView *tabs;

  const LianaCalculus *calculus; /* that the button's menu was made for */
  GQueue opening;                /* the head is being read */
  gboolean opened_one;           /* of those that were asked for together */
  GCancellable *reading;
  guint notice_timer;
  gboolean quitting;
};

void liana_window_init_actions (LianaWindow *self);
void liana_window_update_actions (LianaWindow *self);
void liana_window_init_files (LianaWindow *self);
void liana_window_clear_files (LianaWindow *self);
void liana_window_choose_file (LianaWindow *self);
void liana_window_add_tab (LianaWindow *self, LianaTab *tab, gboolean select);

/* The examples, each with its picture. They load in the background when it is first shown. */
#pragma once

#include <adwaita.h>

#define LIANA_TYPE_GALLERY (liana_gallery_get_type ())
G_DECLARE_FINAL_TYPE (LianaGallery, liana_gallery, LIANA, GALLERY, GtkBox)

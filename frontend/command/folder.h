/* The folder of an HTML report. Of what is there already, only pages that we wrote are ever
 * replaced or removed, and an interrupted run leaves either the old pages or the new ones. */
#ifndef HP_FOLDER_H
#define HP_FOLDER_H

#include "frontend/html/site.h"

/* Each is false once the reason is on standard error. The first changes nothing. */
bool hp_folder_is_allowed(const char *folder);
bool hp_store_site(const char *folder, const hp_site *site);

#endif

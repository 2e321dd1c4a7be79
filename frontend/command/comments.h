/* `// heapproof-ignore(CHECK): reason`, on a finding's line or alone on the line above. */
#ifndef HP_COMMENTS_H
#define HP_COMMENTS_H

#include <clang-c/Index.h>

#include "frontend/report/report.h"

/* Lists the comments of `units` and their headers in the report, and silences what they name. The
 * text is the one that was parsed, which may be an editor's unsaved buffer. */
void hp_apply_comments(hp_report *report, const CXTranslationUnit *units, unsigned count);

#endif

/* What relates the numbers of one object, such as `length <= capacity`, or a capacity to the size
 * of the buffer that the object owns. Terms say that only of a single object. So when an object is
 * unpinned, each difference that may matter goes into a column, whose range holds for every member
 * of a summary node. It is assumed again of the object that is taken out.
 *
 * The actions are NULL unless the dimensions ask for `gaps`. */
#ifndef HP_GAPS_H
#define HP_GAPS_H

#include "frontend/shape/vocabulary.h"

void hp_declare_gaps(hp_shapes *s);

/* The objects in `chosen` are about to be unpinned. */
hp_action *hp_measure_gaps(hp_shapes *s);

/* `target` has just been pinned. */
hp_action *hp_assume_gaps(hp_shapes *s);

/* `base` is about to be accessed: pins the buffers that it has gaps to, and assumes those. */
hp_action *hp_assume_buffer_gaps(hp_shapes *s);

/* Nothing is known of the buffers of `base`, or it is `dead`. */
hp_action *hp_forget_gaps(hp_shapes *s, bool dead);

#endif

// The state remembers a handle, which a client can free: the handles are not separate from it.
// expect: conditional
#include <stdlib.h>

struct window { int width; };

static struct window *focus;

struct window *window_new(void) {
    return calloc(1, sizeof(struct window));
}

void window_focus(struct window *window) {
    if (focus != window)
        focus = window;
}

void window_free(struct window *window) {
    free(window);
}

int focus_width(void) { // verdict: conditional
    return focus ? focus->width : 0;
}

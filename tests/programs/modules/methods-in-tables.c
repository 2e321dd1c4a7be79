// Each method is for the objects whose table has it, so a client calls neither by its name.
// expect: conditional
#include <stdlib.h>

struct shape { void (*destroy)(struct shape *); };
struct label { char *text; struct shape shape; };

void dot_destroy(struct shape *shape) {
    free(shape);
}

void label_destroy(struct shape *shape) {
    free((char *)shape - sizeof(char *));
}

struct shape *dot_new(void) {
    struct shape *shape = malloc(sizeof *shape);
    if (shape)
        shape->destroy = dot_destroy;
    return shape;
}

struct shape *label_new(void) {
    struct label *label = calloc(1, sizeof *label);
    if (!label)
        return NULL;
    label->shape.destroy = label_destroy;
    return &label->shape;
}

// A font that one label still points to is taken for unused.
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct font {
    unsigned long uses;
    int height;
    struct font *next;
};

struct label {
    struct font *font;
    struct label *next;
};

struct screen {
    struct font *fonts;
    struct label *labels;
};

static struct font *find_font(struct screen *screen, int height)
{
    for (struct font *font = screen->fonts; font != NULL; font = font->next)
        if (font->height == height)
            return font;
    struct font *font = malloc(sizeof *font);
    if (font == NULL)
        return NULL;
    font->uses = 0;
    font->height = height;
    font->next = screen->fonts;
    screen->fonts = font;
    return font;
}

static void add_label(struct screen *screen, int height)
{
    struct font *font = find_font(screen, height);
    struct label *label = font != NULL ? malloc(sizeof *label) : NULL;
    if (label == NULL)
        return;
    label->font = font;
    font->uses += 1;
    label->next = screen->labels;
    screen->labels = label;
}

static void remove_label(struct screen *screen)
{
    struct label *label = screen->labels;
    screen->labels = label->next;
    label->font->uses -= 1; // defect: use-after-free
    free(label);
}

static void prune(struct screen *screen)
{
    struct font **link = &screen->fonts;
    while (*link != NULL) {
        struct font *font = *link;
        if (font->uses > 1) {
            link = &font->next;
            continue;
        }
        *link = font->next;
        free(font);
    }
}

int main(void)
{
    struct screen screen = {NULL, NULL};
    while (__VERIFIER_nondet_int()) {
        if (__VERIFIER_nondet_int())
            add_label(&screen, __VERIFIER_nondet_int());
        else if (screen.labels != NULL)
            remove_label(&screen);
        if (__VERIFIER_nondet_int())
            prune(&screen);
    }
    while (screen.labels != NULL)
        remove_label(&screen);
    while (screen.fonts != NULL) {
        struct font *font = screen.fonts;
        screen.fonts = font->next;
        free(font);
    }
    return 0;
}

// A page counts a new user, and another call comes before the user gets its bytes.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct page {
    struct page *next;
    char *bytes;
    size_t users;
};

struct reader {
    struct reader *next;
    const char *text;
};

static struct page *pages;
static struct reader *readers;

static void load(void)
{
    struct page *page = malloc(sizeof *page);
    if (page == NULL)
        return;
    page->bytes = calloc(16, 1);
    if (page->bytes == NULL) {
        free(page);
        return;
    }
    page->users = 0;
    page->next = pages;
    pages = page;
}

static const char *borrow(struct page *page)
{
    page->users++;
    if (__VERIFIER_nondet_int())
        load();
    return page->bytes;
}

static void start_reading(void)
{
    struct page *page = pages;
    while (page != NULL && __VERIFIER_nondet_int())
        page = page->next;
    if (page == NULL)
        return;
    struct reader *reader = malloc(sizeof *reader);
    if (reader == NULL)
        return;
    reader->text = borrow(page);
    reader->next = readers;
    readers = reader;
}

static int stop_reading(void)
{
    struct reader *reader = readers;
    int first = reader->text[0];
    struct page *page = pages;
    while (page->bytes != reader->text)
        page = page->next;
    page->users--;
    readers = reader->next;
    free(reader);
    return first;
}

static void drop(struct page **link)
{
    struct page *page = *link;
    *link = page->next;
    free(page->bytes);
    free(page);
}

static void sweep(void)
{
    for (struct page **link = &pages; *link != NULL;) {
        if ((*link)->users == 0)
            drop(link);
        else
            link = &(*link)->next;
    }
}

int main(void)
{
    while (__VERIFIER_nondet_int()) {
        int action = __VERIFIER_nondet_int();
        if (action == 0)
            load();
        else if (action == 1)
            start_reading();
        else if (action == 2 && readers != NULL)
            stop_reading();
        else
            sweep();
    }
    while (readers != NULL)
        stop_reading();
    while (pages != NULL)
        drop(&pages);
    return 0;
}

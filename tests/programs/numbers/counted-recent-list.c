// A doubly-linked list of the most recently used keys keeps its length, and is emptied by that.
// expect: proved
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct item {
    struct item *newer, *older;
    int key;
};

static struct item *newest, *oldest;
static size_t length;

static void detach(struct item *item)
{
    if (item->newer)
        item->newer->older = item->older;
    else
        newest = item->older;
    if (item->older)
        item->older->newer = item->newer;
    else
        oldest = item->newer;
    length--;
}

static void attach(struct item *item)
{
    item->newer = NULL;
    item->older = newest;
    if (newest)
        newest->newer = item;
    else
        oldest = item;
    newest = item;
    length++;
}

static void use(int key)
{
    struct item *item = newest;
    while (item && item->key != key)
        item = item->older;
    if (!item && length >= 8)
        item = oldest;
    if (item)
        detach(item);
    else if (!(item = malloc(sizeof *item)))
        return;
    item->key = key;
    attach(item);
}

int main(void)
{
    while (__VERIFIER_nondet_int())
        use(__VERIFIER_nondet_int());
    while (length) {
        struct item *item = newest;
        detach(item);
        free(item);
    }
    assert(!newest && !oldest);
    return 0;
}

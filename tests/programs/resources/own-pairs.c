// A project declares its own handles.
// expect: proved
// flags: --config pairs.json

struct store;
struct store *store_open(void);
int store_flush(struct store *store);
void store_close(int flags, struct store *store);
int timer_start(void);
void timer_stop(int timer);

int main(void) {
    int timer = timer_start();
    struct store *store = store_open();
    if (store) {
        store_flush(store);
        store_close(0, store);
    }
    timer_stop(timer);
}

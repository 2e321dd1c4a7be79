// A member that an initializer leaves out is null.
struct node {
    struct node *next;
    int value;
};

int main(void) {
    struct node n = {.value = 1};
    return n.next->value; // defect: null-dereference
}

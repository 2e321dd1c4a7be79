// `reach_error` is a fault whatever its body and its parameters.
static void reach_error(int code) {}

int main(void) {
    reach_error(1); // defect: assertion
    return 0;
}

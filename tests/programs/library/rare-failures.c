// A failure that takes absurd input is covered if the result is tested, and assumed away if not.
// expect: conditional
#include <stdio.h>
#include <time.h>

static int tested(time_t when) { // verdict: proved
    struct tm *parts = gmtime(&when);
    return parts ? parts->tm_year : 0;
}

static void untested(time_t when) { // verdict: conditional
    char text[32];
    strftime(text, sizeof text, "%Y", localtime(&when));
    puts(text);
}

int main(void) {
    tested(time(NULL));
    untested(time(NULL));
    return 0;
}

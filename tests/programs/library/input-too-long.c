// Input can fill all the room that a call is told it has, and output reads all that it is told to.
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(void) {
    char small[8] = "";
    switch (rand()) {
    case 0: return read(0, small, 64) < 0;          // defect: out-of-bounds
    case 1: return !fgets(small, 64, stdin);        // defect: out-of-bounds
    case 2: return !fread(small, 4, 4, stdin);      // defect: out-of-bounds
    case 3: return !fwrite(small, 1, 64, stdout);   // defect: out-of-bounds
    case 4: return fwrite(small, 0, 1, stdout) ? *(int *)NULL : 0;
    }
    return 0;
}

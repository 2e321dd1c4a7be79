// A search through a directory returns early.
#include <dirent.h>

static int has_entries(void) {
    DIR *folder = opendir("."); // defect: resource-leak
    if (!folder)
        return 0;
    if (readdir(folder))
        return 1;
    closedir(folder);
    return 0;
}

int main(void) {
    return has_entries();
}

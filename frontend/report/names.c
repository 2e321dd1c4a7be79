#include "frontend/report/names.h"

#include <assert.h>
#include <string.h>

static const char *const check_names[] = {
    [HP_NULL_DEREFERENCE] = "null-dereference",
    [HP_UNCHECKED_ALLOCATION] = "unchecked-allocation",
    [HP_USE_AFTER_FREE] = "use-after-free",
    [HP_USE_AFTER_SCOPE] = "use-after-scope",
    [HP_UNINITIALIZED] = "uninitialized",
    [HP_DOUBLE_FREE] = "double-free",
    [HP_INVALID_FREE] = "invalid-free",
    [HP_LEAK] = "leak",
    [HP_ASSERTION] = "assertion",
    [HP_OUT_OF_BOUNDS] = "out-of-bounds",
    [HP_ENDLESS_LOOP] = "endless-loop",
    [HP_RESOURCE_LEAK] = "resource-leak",
    [HP_USE_AFTER_CLOSE] = "use-after-close",
};
static_assert(HP_COUNT(check_names) == HP_CHECK_COUNT, "every check needs a name");

const char *hp_check_name(hp_check check) {
    assert(check != HP_CHECK_COUNT);
    if (check > HP_CHECK_COUNT)
        return check == HP_TERMINATES ? "terminates" : "free-here";
    return check_names[check];
}

const char *hp_verdict_name(hp_verdict verdict) {
    static const char *const names[] = {
        [HP_PROVED] = "proved",
        [HP_CONDITIONAL] = "conditional",
        [HP_UNPROVED] = "unproved",
        [HP_DEFECT] = "defect",
    };
    assert(verdict < HP_COUNT(names));
    return names[verdict];
}

const char *hp_level_name(hp_level level) {
    static const char *const names[] = {
        [HP_LEVEL_DEFECT] = "defect",
        [HP_LEVEL_POSSIBLE] = "possible",
        [HP_LEVEL_REMARK] = "remark",
    };
    assert(level < HP_COUNT(names));
    return names[level];
}

const char *hp_silencer_name(hp_silencer silencer) {
    assert(silencer != HP_NOT_SILENCED);
    return silencer == HP_BY_COMMENT ? "comment" : "baseline";
}

static hp_check find_name(const char *name, size_t length, hp_check first, hp_check last) {
    static const char prefix[] = "heapproof-";
    const size_t prefix_length = sizeof prefix - 1;
    if (length > prefix_length && strncmp(name, prefix, prefix_length) == 0) {
        name += prefix_length;
        length -= prefix_length;
    }
    for (hp_check check = first; check <= last; check++)
        if (strlen(hp_check_name(check)) == length &&
            strncmp(hp_check_name(check), name, length) == 0)
            return check;
    return HP_CHECK_COUNT;
}

hp_check hp_check_named(const char *name, size_t length) {
    return find_name(name, length, 0, HP_CHECK_COUNT - 1);
}

hp_check hp_remark_named(const char *name, size_t length) {
    return find_name(name, length, HP_TERMINATES, HP_FREE_HERE);
}

#!/usr/bin/env bash
# packaging/manual.sh HEAPPROOF
# Writes the manual page. Commands, options and checks come from the command's own tables, by way
# of its help, and take the place of the markers in heapproof.1.in.
set -euo pipefail

heapproof=$1
help=$("$heapproof" --help)

escape() {
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g"
}

# Each line is a term, two or more spaces, and its meaning.
definitions() {
    escape | sed -E 's/^ *([^ ]+)( [^ ]+)?  +(.*)/.TP\n\\fB\1\\fI\2\\fR\n\\\&\3/'
}

commands() {
    local name usage
    while read -r name; do
        usage=$("$heapproof" "$name" --help)
        echo ".SS heapproof $name" | escape
        escape <<<"$usage" | sed -E -e '3,$d' -e '1s/^Usage: (.*)/\\fB\1\\fR\n.PP/' \
            -e '2s/^ *(.)(.*)/\U\1\E\2./'
        sed -e '1,/^Options:/d' -e '/^  --help /d' <<<"$usage" | definitions
    done < <(sed -nE '/^Usage:/,/^$/s/^  heapproof ([a-z][a-z-]*).*/\1/p' <<<"$help")
}

version=$("$heapproof" --version)
while IFS= read -r line; do
    case $line in
    @COMMANDS@) commands ;;
    @CHECKS@) "$heapproof" explain | definitions ;;
    *) printf '%s\n' "${line//@VERSION@/$version}" ;;
    esac
done <"$(dirname "$0")/heapproof.1.in"

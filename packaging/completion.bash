# shellcheck shell=bash
# Completion for heapproof. It asks the command itself, so it knows whatever that version has.

# _heapproof_values PROGRAM COMMAND OPTION: an option that refuses a value quotes those it takes.
_heapproof_values() {
    if [[ $3 == --disable ]]; then
        "$1" explain | sed 's/ .*//'
    else
        "$1" "$2" "$3=?" --help 2>&1 | sed -n 's/.*: expected //p' | grep -o "'[a-z]*'" | tr -d "'"
    fi
}

_heapproof() {
    local program=${1/#\~\//$HOME/} word=$2 before=$3 command=${COMP_WORDS[1]} choices='' kept=''
    COMPREPLY=()
    [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " != *" -- "* ]] || return 0
    # Bash makes a word of the sign in --format=json.
    [[ $word != = ]] || word=''
    [[ $before != = ]] || before=${COMP_WORDS[COMP_CWORD - 2]}

    if ((COMP_CWORD == 1)); then
        choices="--help $("$program" --help | sed -nE 's/^  heapproof ([a-z-]+).*/\1/p')"
    elif [[ $word == -* ]]; then
        choices=$("$program" "$command" --help 2>/dev/null | sed -nE 's/^  (-[^ ]+).*/\1/p')
    elif [[ $before == -* ]]; then
        choices=$(_heapproof_values "$program" "$command" "$before")
        [[ $before != --disable || $word != *,* ]] || kept=${word%,*},
    elif [[ $command == explain ]]; then
        choices="$(_heapproof_values "$program" "$command" --disable) terminates free-here"
    elif [[ $command == plugin-path ]]; then
        choices=$(compgen -c clang | grep -E '^clang(-[0-9]+)?$')
    fi
    mapfile -t COMPREPLY < <(compgen -P "$kept" -W "$choices" -- "${word#"$kept"}")
}

complete -o default -F _heapproof heapproof

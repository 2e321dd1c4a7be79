#compdef heapproof
# Completion for heapproof. It asks the command itself, so it knows whatever that version has.

local program=${~words[1]} command=$words[2] option=$words[CURRENT-1]
local -a choices

if (( ${words[(i)--]} < CURRENT )); then
    _files
    return
fi
if compset -P 1 '--*='; then
    option=${IPREFIX%=}
fi

if (( CURRENT == 2 )); then
    choices=(${(f)"$($program --help | sed -nE '/^  heapproof [a-z]/{N;s/^  heapproof ([^ ]+).*\n +/\1:/p}')"})
elif [[ $PREFIX == -* ]]; then
    choices=(${(f)"$($program $command --help 2>/dev/null | sed -nE 's/^  (-[^ ]+)( [^ ]+)?  +/\1:/p')"})
elif [[ $option == --disable || $command == explain ]]; then
    compset -P '*,'
    choices=(${(f)"$($program explain | sed -E 's/ +/:/')"})
    [[ $command != explain ]] || choices+=(terminates free-here)
elif [[ $option == -* ]]; then
    # An option that refuses a value quotes those it takes.
    choices=($($program $command "$option=?" --help 2>&1 | sed -n 's/.*: expected //p' |
        grep -o "'[a-z]*'" | tr -d "'"))
elif [[ $command == plugin-path ]]; then
    _command_names -e
    return
fi

if (( $#choices )); then
    _describe heapproof choices
else
    _files
fi

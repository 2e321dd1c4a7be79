# shellcheck shell=bash
# Set-up that the scripts in this folder share. It is sourced, not run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(cmake make gcc g++ libjansson-dev libxxhash-dev clang
    clang-14 libclang-14-dev llvm-14-dev clang-19 libclang-19-dev llvm-19-dev)

say() {
    printf '== %s\n' "$*" >&2
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) && return
    printf '%s\n' "$output" >&2
    return 1
}

# install_packages EXTRA...: installs what is missing of the build's packages and the extra ones.
install_packages() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        say "This is not Debian; make sure that you have: ${build_packages[*]} $*"
        return
    fi
    for package in "${build_packages[@]}" "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    say "Installing ${missing[*]}"
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "That needs root or sudo."
            return 1
        fi
        as_root=(sudo)
    fi
    # One unreachable source fails the update, though the install may not need it.
    quietly "${as_root[@]}" apt-get update || true
    quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends "${missing[@]}"
}

# configure FOLDER CMAKE_OPTION...: the folder is relative to the repository.
configure() {
    quietly cmake -S "$root" -B "$root/$1" "${@:2}"
}

# build FOLDER CMAKE_OPTION...
build() {
    say "Building in $1/"
    configure "$@"
    quietly cmake --build "$root/$1" --parallel "$(nproc)"
}

# shellcheck shell=bash
# An apt of the caller's own. It asks this machine's mirror, needs no root, and leaves the machine's sources and lists
# as they are.
own_suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)

# Keeps its lists in the current folder, and sets the array `apt` to its command. Usage: start_apt deb|deb-src SUITE...
start_apt() {
    local mirror suite
    # shellcheck disable=SC2016 # apt fills in the field
    mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' "Release: $own_suite" 'Component: main' |
        sed -n 1p)
    [[ -n $mirror ]] || { echo "$0: apt has no source for $own_suite; this needs a Debian system" >&2 && exit 1; }

    mkdir -p lists/partial archives/partial none
    touch status # nothing counts as installed
    for suite in "${@:2}"; do
        echo "$1 [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main"
    done >sources.list
    apt=(apt-get -qq -o Dir::Etc::SourceList="$PWD/sources.list" -o Dir::Etc::SourceParts="$PWD/none"
        -o Dir::State::Lists="$PWD/lists" -o Dir::State::Status="$PWD/status" -o Dir::Cache="$PWD"
        -o APT::Sandbox::User="$(id -un)")
    "${apt[@]}" update
}

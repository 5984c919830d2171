#!/bin/sh
# What the proofs share. Sourcing it sets $deb, $scratch and $cache.

tools=$(dirname "$(readlink -f "$0")")/..
cache="${XDG_CACHE_HOME:-$HOME/.cache}/omnibat"

fail() {
    echo "FAILED: $*"
    exit 1
}

# debian_tree NAME MMDEBSTRAP_OPTION...: makes $cache/NAME from this machine's apt sources, unless it is there.
debian_tree() {
    tree="$cache/$1"
    shift
    [ ! -d "$tree" ] || return 0
    echo "Making $tree; delete it to start afresh"
    mkdir -p "$cache"
    # Never into a mount that an interrupted run left behind.
    rm -rf --one-file-system "$tree.part"
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Origin: Debian' 'Component: main' |
        sort -u | nice mmdebstrap --quiet "$@" "$(. /etc/os-release && echo "$VERSION_CODENAME")" "$tree.part" -
    mv "$tree.part" "$tree"
}

[ "$(id -u)" -eq 0 ] || fail "run this as root: it builds a Debian tree"
for deb in "$tools"/target/omnibat_*.deb; do
    [ -f "$deb" ] || fail "no package in tools/target; run tools/check first"
done
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

#!/usr/bin/env bash
# Films locomotion.gif, beside this script, on the shipped model. Usage: locomotion.sh [VIEWER]
set -euo pipefail
here=$(dirname "$0")
viewer=${1:-$here/../../build/bin/saunter-viewer}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Usage: scene FRAMES 'WEIGHT...' SPEED [FACING]. It always travels along +Z.
scene() {
    printf '%s\n' "fade 0.4 $2" "pace $3" "aim $(($# > 3)) ${4:-0}"
    for ((frame = 0; frame < $1; ++frame)); do echo 'step 0.04'; done
}

{
    printf '%s\n' 'saunter-performance 2' 'style '{normal,drunk,dinosaur,old-man,strong}
    printf '%s\n' 'fade 0 1 0 0 0 0' 'pace 0' 'agility 0.4' 'place 0 0 0 0' 'orbit -1.05 0.1 2.15'
    scene 15 '1 0 0 0 0' 0
    scene 32 '1 0 0 0 0' 3.5
    scene 60 '0 1 0 0 0' 3.5
    scene 45 '0 0 1 0 0' 1 -1.57
    scene 45 '0 0 0 1 0' 0.6 -3.1
    scene 35 '0 0 0 0 1' 0 -0.6
} >"$scratch/locomotion.performance"

display=()
[[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]] || display=(xvfb-run -a)
"${display[@]}" "$viewer" "$scratch/locomotion.performance" --caption --size 380x260 --video "$here/locomotion.gif"
wc -c "$here/locomotion.gif"

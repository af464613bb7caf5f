#!/usr/bin/env bash
# Films locomotion.gif, beside this script, on the shipped model. Usage: locomotion.sh [VIEWER]
set -euo pipefail
here=$(dirname "$0")
viewer=${1:-$here/../../build/bin/saunter-viewer}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Usage: scene FRAMES 'WEIGHT...' SPEED HEADING [FACING]
scene() {
    printf '%s\n' "fade 0.4 $2" "pace $3" "steer $4 1" "aim $(($# > 4)) ${5:-0}"
    for ((frame = 0; frame < $1; ++frame)); do echo 'step 0.04'; done
}

{
    printf '%s\n' 'saunter-performance 3' 'style '{neutral,drunk,dinosaur,old-man,strong}
    printf '%s\n' 'fade 0 1 0 0 0 0' 'pace 0' 'agility 0.8' 'place 0 0 0 0' 'orbit -1.35 0.1 2.3'
    scene 12 '1 0 0 0 0' 0 0
    scene 36 '1 0 0 0 0' 3.8 0
    scene 40 '1 0 0 0 0' 3.8 3.1
    scene 55 '0 1 0 0 0' 3.2 3.1
    scene 42 '0 0 1 0 0' 1 3.1 -1.57
    scene 38 '0 0 0 1 0' 0.6 3.1 0
    scene 25 '0 0 0 0 1' 0 3.1 -0.9
} >"$scratch/locomotion.performance"

display=()
[[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]] || display=(xvfb-run -a)
"${display[@]}" "$viewer" "$scratch/locomotion.performance" --caption --size 380x260 --video "$here/locomotion.gif"
wc -c "$here/locomotion.gif"

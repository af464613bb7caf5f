#!/usr/bin/env bash
# Under Xvfb: aims with the real mouse and jumps with the real key, on the shipped model. Usage: keys.sh BIN_DIR
set -euo pipefail
scratch=$(mktemp -d)
cd "$scratch"
LP_NUM_THREADS=1 "$1/saunter-viewer" --style normal --no-panels --size 320x240 &
viewer=$!
trap 'kill $viewer 2>/dev/null || true; rm -rf "$scratch"' EXIT
window=$(xdotool search --sync --onlyvisible --name '^Saunter$')
xdotool mousemove --window "$window" 160 120 windowfocus --sync "$window"

# Taps B until one more BVH file is saved, so the viewer has drawn frames in between however busy the machine is.
recordings=0
let_frames_pass() {
    recordings=$((recordings + 1))
    until [[ -e $(printf 'saunter-%03d.bvh' "$recordings") ]]; do
        kill -0 "$viewer"
        xdotool key b sleep 0.2
    done
}

let_frames_pass
xdotool key r c q space
let_frames_pass
xdotool mousemove --window "$window" 160 5
let_frames_pass
kill "$viewer"
wait "$viewer"

grep -x 'place 2 0 0 0' saunter-001.performance
grep -x jump saunter-001.performance
# The top middle of the picture is straight away from the camera, which looks from a heading of -2.
awk '$1 == "aim" { on = $2; heading = $3 } END { print on, heading; exit !on || (heading - 1.14) ^ 2 > 0.01 }' \
    saunter-001.performance

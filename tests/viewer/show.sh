#!/usr/bin/env bash
# Under Xvfb: liblo's oscsend steers the real viewer, and its oscdump hears the result. Usage: show.sh BIN_DIR
set -euo pipefail
scratch=$(mktemp -d)
cd "$scratch"
vmc=$(python3 -c 'import socket
free = socket.socket(type=socket.SOCK_DGRAM)
free.bind(("127.0.0.1", 0))
print(free.getsockname()[1])')
touch heard.txt said.txt
oscdump -L "$vmc" >>heard.txt &
dump=$!
LP_NUM_THREADS=1 "$1/saunter-viewer" --osc 0 --vmc "127.0.0.1:$vmc" --no-panels --size 160x120 2>>said.txt &
viewer=$!
trap 'kill $viewer $dump 2>/dev/null || true; cat said.txt; rm -rf "$scratch"' EXIT

wait_for() {
    until "$@"; do
        kill -0 "$viewer"
        kill -0 "$dump"
        sleep 0.1
    done
}

# Usage: root_has 'CONDITION', on x, y and z in Unity's axes.
root_has() {
    awk '$2 == "/VMC/Ext/Root/Pos" && NF == 11 { x = $5; y = $6; z = $7; if ('"$1"') found = 1 }
         END { exit !found }' heard.txt
}

# It asks each time, since a busy machine may lose all the frames of one jump.
jumps() {
    oscsend 127.0.0.1 "$osc" /saunter/jump
    root_has 'y > 0.3'
}

wait_for grep -q '^Listening for OSC on 127.0.0.1:' said.txt
osc=$(sed -n 's/^Listening for OSC on 127.0.0.1://p' said.txt)
wait_for root_has 'z > 0.1'
oscsend 127.0.0.1 "$osc" /saunter/nothing f 1
oscsend 127.0.0.1 "$osc" /saunter/nothing f 1
oscsend 127.0.0.1 "$osc" /saunter/direction i 90
wait_for root_has 'x < -1'
wait_for jumps
kill "$viewer"
wait "$viewer"

grep -q '/VMC/Ext/Bone/Pos sfffffff "LeftUpperLeg"' heard.txt
(($(grep -c /saunter/nothing said.txt) == 1))

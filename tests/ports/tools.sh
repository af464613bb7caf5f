# shellcheck shell=bash
# What the ports of the command and the viewer share. The caller defines ported_saunter and ported_viewer.
# shellcheck source=tests/ports/port.sh
source "$(dirname "${BASH_SOURCE[0]}")/port.sh"
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR
set -E
export LP_NUM_THREADS=1

native=$build/bin/saunter
work='ma marche à pied 走る' # no one Windows code page has all these letters

# Usage: compare KIND EXPECTED ACTUAL
compare() {
    python3 -B "$root/tests/ports/compare.py" "$@"
}

converts() {
    local format
    rm -rf "$work"
    mkdir -p "$work/clips é"
    "$native" generate ten-walks.saunter --style normal --seconds 4 --fps 30 -o "$work/clips é/pas lent é.bvh" >/dev/null
    for format in fbx glb; do
        # It reads what the native build wrote, and the native build reads what it writes.
        "$native" convert "$work/clips é/pas lent é.bvh" -o "$work/native é.$format" >/dev/null
        "$native" convert "$work/native é.$format" -o "$work/expected.bvh" >/dev/null
        ported_saunter convert "$work/native é.$format" -o "$work/read 歩.bvh"
        compare bvh "$work/expected.bvh" "$work/read 歩.bvh"
        ported_saunter convert "$work/clips é/pas lent é.bvh" -o "$work/written 歩.$format"
        "$native" convert "$work/written 歩.$format" -o "$work/back.bvh" >/dev/null
        compare bvh "$work/expected.bvh" "$work/back.bvh"
    done
}

refuses_damage() {
    head -c 3000 "$work/native é.fbx" >"$work/coupé.fbx"
    if ported_saunter convert "$work/coupé.fbx" -o "$work/none.bvh" 2>refusal.txt; then return 1; fi
    grep -F "$work/coupé.fbx: " refusal.txt
    test ! -e "$work/none.bvh"
}

trains() {
    cp "$work/native é.fbx" "$work/clips é/走る.fbx"
    ported_saunter train "$work/clips é" --effort 0.02 -o "$work/modèle 歩.saunter"
    "$native" info "$work/modèle 歩.saunter" >info.txt
    grep -q '走る' info.txt
    ported_saunter generate "$work/modèle 歩.saunter" --style '走る' --seconds 2 -o "$work/joué.bvh"
    "$native" generate "$work/modèle 歩.saunter" --style '走る' --seconds 2 -o "$work/expected.bvh" >/dev/null
    compare bvh "$work/expected.bvh" "$work/joué.bvh"
    if find "$work" -name '*.tmp' -o -name '*.checkpoint' | grep .; then return 1; fi
}

# With no model named, the viewer must find the shipped one.
shows() {
    local view=(--style normal --at 1 --size 640x400 --no-panels)
    ported_viewer "${view[@]}" --screenshot "$work/vue 歩.png"
    xvfb-run -a "$build/bin/saunter-viewer" "${view[@]}" --screenshot "$work/expected.png"
    compare picture "$work/expected.png" "$work/vue 歩.png"
    # A panel shows that it found the font too.
    view=("$work/native é.glb" --size 640x400 --at 1)
    ported_viewer "${view[@]}" --screenshot "$work/panneaux.png"
    xvfb-run -a "$build/bin/saunter-viewer" "${view[@]}" --screenshot "$work/expected.png"
    compare picture "$work/expected.png" "$work/panneaux.png"
    ported_viewer --size 320x200 --seconds 0.2 --no-panels --video "$work/film é.gif"
    compare frames "$work/film é.gif" 5
}

test_tools() {
    converts
    refuses_damage
    trains
    shows
}

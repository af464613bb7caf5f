#!/usr/bin/env bash
# Puts the cases that every back end must pass in a project, with the files that they read. SAUNTER_DATA adds real
# characters. Usage: add-tests.sh SAUNTER PROJECT
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

cp -r "$here/tests" "$2"
"$here/../described-model.sh" "$1" "$2/described.saunter"
# shellcheck disable=SC2016
sed -n '/^```gdscript$/,/^```$/{/^```/!p}' "$here/../../../docs/godot4.md" >"$2/example.gd"
if [[ -d ${SAUNTER_DATA:-}/characters ]]; then
    mkdir "$2/characters"
    touch "$2/characters/.gdignore" # the cases read them as plain files
    cp --no-preserve=mode "$SAUNTER_DATA"/characters/{human-male.glb,cesium_man.gltf} "$2/characters"
fi

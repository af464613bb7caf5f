#!/usr/bin/env bash
# Trains, barely, a model with the descriptor "pace" from 1 to 3, since no shipped model has one.
# Usage: described-model.sh SAUNTER OUT.saunter
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"$1" generate "$(dirname "${BASH_SOURCE[0]}")/../../assets/models/ten-walks.saunter" -o "$scratch/walk.bvh" --style normal \
    --seconds 5 --fps 30 >/dev/null
printf '%s\n' file,style,start_s,end_s,pace walk.bvh,walk,0,2,1 walk.bvh,walk,3,4.9,3 >"$scratch/clips.csv"
"$1" train "$scratch/clips.csv" --preset paper --effort 0.001 -o "$2" >"$scratch/log" 2>&1 ||
    { cat "$scratch/log" && exit 1; }

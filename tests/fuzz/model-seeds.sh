#!/usr/bin/env bash
# Trains a tiny model of each kind, for fuzz_model to start from. Usage: model-seeds.sh SAUNTER FOLDER
set -euo pipefail
saunter=$1
folder=$2
clips=$(mktemp -d)
trap 'rm -rf "$clips"' EXIT
mkdir -p "$folder"

for style in 1 2; do
    awk -v style="$style" '/^Frames/ { exit } { print } END {
        print "Frames: 40\nFrame Time: 0.033333"
        for (t = 0; t < 40; ++t) print 0, 95, 3 * t, 0, 0, 0, 1, 35, 20 * sin(t * style / 4), 5, -20 * sin(t * style / 4), 5
    }' "$(dirname "$0")/seeds/bvh/legs.bvh" >"$clips/$style.bvh"
done
printf 'file,style,size\n1.bvh,a+c,1\n2.bvh,b+d,2\n' >"$clips/clips.csv"

seed() {
    "$saunter" train "$clips/clips.csv" --effort 0.001 -o "$folder/$1.saunter" --kind "$@" >/dev/null
}
small=(--set hidden=3 --set order=2 --set sweeps=2)
seed fcrbm --preset paper "${small[@]}" --set factors=2 --set style-features=2
seed crbm "${small[@]}" --set labels=bias
seed cdbn --set hidden=3,2 --set order=2 --set sweeps=2
seed factored-crbm "${small[@]}" --set factors=2
seed gated-crbm "${small[@]}"
seed ar --set order=2
seed gru --set hidden=3 --set priming=3
seed examples --set window=3

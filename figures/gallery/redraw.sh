#!/bin/sh
# Redraws the gallery. Usage: figures/gallery/redraw.sh PATH_TO_EIGENLIFT
set -eu

program=${1:?give the path of the eigenlift program}
gallery=$(dirname "$0")
karate=$gallery/../../data/karate.edges

"$program" plot "$karate" -o "$gallery/circle.png"
"$program" plot grid:300x300 -o "$gallery/circle-large.svg"
"$program" plot ring:20 --kind sweep -o "$gallery/sweep.svg"
"$program" plot "$karate" --kind rate -o "$gallery/rate.svg"
"$program" bottlenecks "$karate" --top 3 -o "$gallery/network.png" >/dev/null
"$program" plot bowtie --kind landscape -o "$gallery/landscape.svg"
"$program" plot "$karate" --kind pseudospectrum -o "$gallery/pseudospectrum.svg"
"$program" plot bowtie --kind lifting -o "$gallery/lifting.svg"
"$program" plot ring:10..10000 --kind speedup -o "$gallery/speedup.svg"
"$program" simulate ring:20 --problem regularised --rounds 100000 -o "$gallery/convergence.svg" >/dev/null

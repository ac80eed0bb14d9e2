#!/usr/bin/env bash
#SBATCH --job-name=comer-merge
# The job that cluster/submit runs after the array.
set -euo pipefail
folder=$1
"$COMER" merge "$folder"/journals/* --format "${COMER_FORMAT:-bfile}" >"$folder/result.partial"
mv "$folder/result.partial" "$folder/result.txt"

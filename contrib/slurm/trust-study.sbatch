#!/usr/bin/env bash
# Usage: sbatch --nodes=4 contrib/slurm/trust-study.sbatch STUDY.toml OUT_DIR
#
# Starts a Dask cluster for the length of the job, and runs the study on it. If time runs out, submit
# it again: it resumes. trust-sim and the input files must be at the same paths on every node.
#
# A scheduler runs whatever it is sent. Set DASK_INTERFACE to the cluster's internal network, and
# see doc/studies.rst.
#SBATCH --job-name=trust-study
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
set -euo pipefail

study=${1:?give a study file}
out=${2:?give a result folder}
interface=${DASK_INTERFACE:?set it to the interface of the trusted network, such as ib0}
python=${PYTHON:-/usr/bin/python3}

scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; rm -rf "$scratch"' EXIT

"$python" -m distributed.cli.dask_scheduler --interface "$interface" --port 0 --no-dashboard \
  --dashboard-address 127.0.0.1:0 --scheduler-file "$scratch/scheduler.json" &
for _ in {1..60}; do
  [[ -s $scratch/scheduler.json ]] && break
  sleep 1
done
address=$("$python" -c 'import json, sys; print(json.load(sys.stdin)["address"])' \
  <"$scratch/scheduler.json")

# One worker a node. Each of its threads, one a core, waits for one trust-sim.
srun "$python" -m distributed.cli.dask_worker "$address" --interface "$interface" --no-dashboard \
  --dashboard-address 127.0.0.1:0 --no-nanny --death-timeout 60 --local-directory "${TMPDIR:-/tmp}" &

"${TRUST_STUDY:-trust-study}" run "$study" --out "$out" --scheduler "$address"

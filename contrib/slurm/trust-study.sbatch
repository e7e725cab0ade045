#!/usr/bin/env bash
# Usage: DASK_INTERFACE=ib0 sbatch --nodes=4 contrib/slurm/trust-study.sbatch STUDY.toml OUT_DIR
#
# Starts a Dask cluster for the length of the job, and runs the study on it. doc/studies.rst explains
# the settings. A scheduler runs whatever it is sent, so name only a network that you trust.
#SBATCH --job-name=trust-study
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --mem=0
#SBATCH --no-kill
set -euo pipefail

study=${1:?give a study file}
out=${2:?give a result folder}
interface=${DASK_INTERFACE:?set it to the interface of the trusted network, such as ib0}
python=${PYTHON:-/usr/bin/python3}

fail() {
  echo "trust-study.sbatch: $1" >&2
  exit 1
}

is_running() {
  kill -0 "$1" 2>/dev/null
}

scratch=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; rm -rf "$scratch"' EXIT

"$python" -m distributed.cli.dask_scheduler --interface "$interface" --port 0 --no-dashboard \
  --dashboard-address 127.0.0.1:0 --scheduler-file "$scratch/scheduler.json" &
scheduler=$!
until address=$("$python" -c 'import json, sys; print(json.load(open(sys.argv[1]))["address"])' \
  "$scratch/scheduler.json" 2>/dev/null); do
  is_running $scheduler && ((SECONDS < 300)) || fail "the scheduler did not start on $interface"
  sleep 0.2
done

# One worker a node. Each of its threads, one a core, waits for one trust-sim. The job goes on while
# any worker does. Without --no-kill, here and above, one failed node would end the step and the job.
srun --no-kill --kill-on-bad-exit=0 --wait=0 "$python" -m distributed.cli.dask_worker "$address" \
  --interface "$interface" --no-dashboard --dashboard-address 127.0.0.1:0 --no-nanny \
  --death-timeout 60 --local-directory "${TMPDIR:-/tmp}" &
workers=$!

"${TRUST_STUDY:-trust-study}" "${TRUST_COMMAND:-run}" "$study" --out "$out" --scheduler "$address" &
driver=$!
while is_running $driver; do
  is_running $workers || fail "no worker is left. Finished runs are kept, and the same command resumes"
  sleep 0.5
done
status=0
wait $driver || status=$?

# Workers that are killed fill the log with errors.
if "$python" -c 'import distributed, sys; distributed.Client(sys.argv[1]).shutdown()' "$address"; then
  deadline=$((SECONDS + 20))
  while is_running $workers && ((SECONDS < deadline)); do
    sleep 0.2
  done
fi
exit $status

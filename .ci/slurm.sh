#!/usr/bin/env bash
# Solves the wing through Slurm while job steps are cancelled, and expects the front of a run on this machine.
# Then it submits the script in docs/simulators.md, loses the controller in the middle of a run, and lets a program exit with 255.
# Usage: .ci/local-slurm.sh .ci/slurm.sh, after a build.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
: "${SLURM_CONF:?Run this through local-slurm.sh.}"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "slurm.sh: $*" >&2
    exit 1
}

# The example, except that a job step is cancelled in the middle of each of the first two requests that are number 5 in their step.
cp "$root"/examples/problems/wing.{py,toml} .
cat >cancelling.py <<'PYTHON'
import os, runpy, subprocess, sys, time

def requests(lines):
    step = f"{os.environ['SLURM_JOB_ID']}.{os.environ['SLURM_STEP_ID']}"
    for number, line in enumerate(lines, 1):
        with open(f"step-{step}.txt", "a") as seen:
            seen.write(line)
        for name in ["cancelled-1", "cancelled-2"] if number == 5 else []:
            try:
                with open(name, "x") as cancelled:
                    cancelled.write(line)
            except FileExistsError:
                continue
            subprocess.run(["scancel", step], check=True)
            time.sleep(600)
        yield line

sys.stdin = requests(sys.stdin)
runpy.run_path("wing.py")
PYTHON
sed 's/"wing.py"/"cancelling.py"/' wing.toml >cluster.toml

tool=$root/artifacts/bin/MoFunctional.Tool/release/mofront.dll
solve=(dotnet "$tool" solve --allow-program --evaluations 300)
"${solve[@]}" wing.toml --output local.csv
# The allocation lasts until the steps have been counted.
# shellcheck disable=SC2016
timeout 300 salloc --ntasks=4 bash -c '"$@" && sleep 2 && squeue --steps --noheader --format=%i >left.txt' - \
    "${solve[@]}" cluster.toml --workers 4 --launcher "srun --exclusive -N1 -n1" --output cluster.csv --summary cluster.json

cmp local.csv cluster.csv || fail "the front from the cluster differs."
grep -q '"failedCalls": 0' cluster.json || fail "a cancelled step was counted as a failure."
for cancelled in cancelled-1 cancelled-2; do
    (($(cat step-*.txt | grep -cxFf "$cancelled") >= 2)) || fail "the request of a cancelled step was not sent again."
done
steps=(step-*.txt)
((${#steps[@]} == 6)) || fail "4 workers and 2 replacements took ${#steps[@]} steps."
! grep -E '\.[0-9]+$' left.txt || fail "a job step outlived the run."
echo "Two cancelled job steps were replaced, and the front is the same."

# The script of the docs as it stands. Its mofront is this build, with the budget from above.
# shellcheck disable=SC2016
sed -n '/^#!\/bin\/sh$/,/^```$/p' "$root/docs/simulators.md" | sed '$d' >job.sh
mkdir bin
printf '#!/bin/sh\nexec dotnet "%s" "$@" --evaluations 300\n' "$tool" >bin/mofront
chmod +x bin/mofront
PATH=$scratch/bin:$PATH timeout 300 sbatch --wait --output=job.log job.sh || fail "the job of the docs failed: $(cat job.log)"
cmp local.csv front.csv || fail "the front from the job of the docs differs."
echo "The job of the docs gives the same front."

# In its tenth call, the solver of the fin freezes the controller that local-slurm.sh has started.
cp "$root"/examples/problems/fin.{inp,py,toml} .
CONTROLLER=$(cat "$(dirname "$SLURM_CONF")/slurmctld.pid")
export CONTROLLER
trap 'kill -CONT "$CONTROLLER"; rm -rf "$scratch"' EXIT
echo MessageTimeout=1 | cat "$SLURM_CONF" - >impatient.conf
cat >outage.sh <<'SHELL'
echo >>../calls.txt
[ "$(wc -l <../calls.txt)" -lt 10 ] || ! mkdir ../frozen 2>/dev/null || kill -STOP "$CONTROLLER"
exec python3 "$@"
SHELL
sed 's|"python3"|"sh", "../outage.sh"|' fin.toml >outage.toml
fin=(dotnet "$tool" solve --allow-program --method nsga2 --evaluations 24)
outage() {
    # shellcheck disable=SC2016
    timeout 300 salloc --ntasks=4 bash -c '"$@"; status=$?; kill -CONT "$CONTROLLER"; exit $status' - env SLURM_CONF="$1" \
        "${fin[@]}" outage.toml --workers 4 --launcher "srun --exclusive -N1 -n1" --checkpoint fin.journal --output resumed.csv 2>outage.log
}
status=0
outage "$scratch/impatient.conf" || status=$?
((status == 1)) || fail "the run without a controller ended with $status: $(cat outage.log)"
grep -q '| srun: error: ' outage.log || fail "the cause is not named: $(cat outage.log)"
! grep -q NaN fin.journal || fail "a failure of srun was stored."
outage "$SLURM_CONF" || fail "the run did not resume: $(cat outage.log)"
"${fin[@]}" fin.toml --output undisturbed.csv
cmp undisturbed.csv resumed.csv || fail "the front after the outage differs."
echo "A run that lost its controller stopped, and resumed to the same front."

echo 'echo >>../exits.txt; exit 255' >outage.sh
timeout 300 dotnet "$tool" solve outage.toml --allow-program --evaluations 1 --launcher "srun -n1" >exit.log 2>&1 || true
(($(wc -l <exits.txt) == 1)) || fail "a program that exits with 255 was run again: $(cat exit.log)"
echo "A program's own exit code 255 was not retried."

#!/bin/bash
# Runs a SAT solver, and reports its exit status as the answer, with the CPU time of its whole process.
exec 3>&2
TIMEFORMAT='%3U %3S'
times=$({ time "$@" >/dev/null 2>&3; } 2>&1)
status=$?
[ "$status" = 10 ] || [ "$status" = 20 ] || exit 1
read -r user system <<<"${times//[.,]/}"
echo "{\"answer\":\"$status\",\"seconds\":$((10#$user + 10#$system))e-3,\"peakBytes\":0}"

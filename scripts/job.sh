#!/usr/bin/env bash
# Usage: job.sh TEMPLATE
# Prints a CI job that installs this very revision of lc75sim, from where this clone came from.
set -euo pipefail

url=${LC75SIM_URL:-$(git remote get-url origin 2>/dev/null)} || true
revision=$(git rev-parse HEAD 2>/dev/null) || true
if [ -z "$url" ] || [ -z "$revision" ]; then
    echo "error: a job needs a git clone and its URL; set LC75SIM_URL if it has no origin" >&2
    exit 2
fi
# The job gets committed, so a token in the URL must stay behind.
[[ ! $url =~ ^(https?://)[^/]*@(.*) ]] || url=${BASH_REMATCH[1]}${BASH_REMATCH[2]}
[[ $url == http* ]] || echo "warning: a CI machine may not reach $url; set LC75SIM_URL" >&2

job=$(<"$1")
job=${job//@REVISION@/"'$revision'"}
printf '%s\n' "${job//@URL@/"'${url//\'/\'\'}'"}"

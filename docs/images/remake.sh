#!/usr/bin/env bash
# Remakes the manual's pictures: screenshots of the real window under Xvfb, and an exported animation.
set -euo pipefail
images=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$images/../..
program=$root/build/release/halfspace

if [[ ${1:-} != --on-this-display ]]; then
    # shellcheck source=packaging/dependencies.sh
    source "$root/packaging/dependencies.sh"
    require_packages "${PICTURE_PACKAGES[@]}"
    "$root/packaging/quickstart" build
    "$program" export example:paper --figure live --until 6 --size 800x520px -o "$images/live.gif"
    exec xvfb-run --auto-servernum --server-args="-screen 0 1440x860x24" "$images/remake.sh" --on-this-display
fi

HALFSPACE_HOME=$(mktemp -d)
export HALFSPACE_HOME
trap 'rm -rf "$HALFSPACE_HOME"' EXIT

# screenshot NAME FILE ACTION…: opens the file, gives the actions to xdotool, and waits for the results.
screenshot() {
    "$program" "$2" &
    local process=$!
    sleep 2
    xdotool search --onlyvisible --name Halfspace windowfocus
    xdotool "${@:3}" mousemove 1439 859
    sleep 4
    import -window root -strip "$images/$1.png"
    kill "$process"
    wait "$process" || true
}

screenshot live example:paper key space mousemove 488 841 click 1 # the time slider, near 2.4 s
screenshot compare example:batch-reactor key ctrl+3
screenshot lesson "$root/resources/lessons/02-disc-and-half-space.toml" key --delay 300 ctrl+t F5 ctrl+Next ctrl+Next ctrl+Next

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

# screenshot NAME FILE KEY…: opens the file, presses the keys, and waits for the results.
screenshot() {
    "$program" "$2" &
    local process=$!
    sleep 2
    xdotool search --onlyvisible --pid "$process" windowfocus mousemove 1439 859
    xdotool key --delay 300 "${@:3}"
    sleep 4
    import -window root -strip "$images/$1.png"
    kill "$process"
    wait "$process" || true
}

screenshot live example:paper space Home Right Right Right Right Right Right Right
screenshot compare example:batch-reactor ctrl+3
screenshot lesson "$root/resources/lessons/02-disc-and-half-space.toml" ctrl+t F5 Next Next Next

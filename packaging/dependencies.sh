# shellcheck shell=bash disable=SC2034
# The Debian and Ubuntu packages that each job needs, and the function that installs them.

BUILD_PACKAGES=(
    g++ cmake ninja-build libeigen3-dev libtomlplusplus-dev libonnx-dev libprotobuf-dev libmatio-dev zlib1g-dev
    qt6-base-dev qt6-charts-dev qt6-svg-dev libqt6opengl6-dev libgl-dev qt6-qpa-plugins
    fonts-inter fonts-dejavu-core fonts-freefont-ttf
)
# Independent readers of what is exported.
TEST_PACKAGES=(poppler-utils librsvg2-bin texlive-latex-base texlive-pictures ffmpeg)
BENCH_PACKAGES=(libboost-dev python3-scipy xvfb xauth)
PACKAGING_PACKAGES=(dpkg-dev file)
LINT_PACKAGES=(git clang-format clang-tidy shellcheck flake8 mypy desktop-file-utils appstream)
PICTURE_PACKAGES=(xvfb xauth xdotool x11-apps imagemagick ffmpeg)

require_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu. If the build fails, install your system's equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        if [[ $(dpkg-query --show --showformat='${db:Status-Status} ' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    if [[ ${#missing[@]} -eq 0 ]]; then
        return
    fi
    if [[ $EUID -ne 0 ]]; then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing: ${missing[*]}" >&2
    # One unreachable source should not stop what the others can supply.
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}" >&2
}

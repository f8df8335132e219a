# shellcheck shell=bash disable=SC2034
# The packages that each job needs, and the function that installs them. It must work in macOS's bash 3.2.

BUILD_PACKAGES=(
    g++ cmake ninja-build libeigen3-dev libtomlplusplus-dev libonnx-dev libprotobuf-dev libmatio-dev zlib1g-dev
    qt6-base-dev qt6-charts-dev qt6-svg-dev libqt6opengl6-dev libgl-dev
    qt6-qpa-plugins qt6-svg-plugins qt6-wayland fonts-inter fonts-dejavu-core fonts-freefont-ttf
)
TEST_PACKAGES=(
    poppler-utils librsvg2-bin texlive-latex-base texlive-pictures ffmpeg python3-numpy python3-scipy # read the exports
    xvfb xauth xdotool # the monkey's display and hands
)
BENCH_PACKAGES=(libboost-dev python3-scipy xvfb xauth)
PACKAGING_PACKAGES=(dpkg-dev file libxcursor1)
LINT_PACKAGES=(git clang-format clang-tidy shellcheck flake8 mypy desktop-file-utils appstream)
PICTURE_PACKAGES=(xvfb xauth xdotool x11-apps imagemagick ffmpeg)

if [[ $OSTYPE == darwin* ]]; then
    BUILD_PACKAGES=(
        cmake ninja eigen@3 tomlplusplus onnx protobuf libmatio qtbase qtcharts qtsvg
        font-inter font-dejavu font-freefont
    )
    TEST_PACKAGES=(poppler ffmpeg)
    BENCH_PACKAGES=(boost scipy)
    PACKAGING_PACKAGES=(qtbase) # for macdeployqt
fi

require_packages() {
    if [[ $OSTYPE == darwin* ]]; then
        require_from_homebrew "$@"
    elif command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; then
        require_from_apt "$@"
    else
        echo "This is not Debian or Ubuntu. If the build fails, install your system's equivalents of: $*" >&2
    fi
}

require_from_homebrew() {
    if ! command -v brew >/dev/null; then
        echo "Halfspace takes its libraries from Homebrew. Install it from https://brew.sh, and run this again." >&2
        return 1
    fi
    local package missing=()
    HOMEBREW_PREFIX=$(brew --prefix)
    export HOMEBREW_PREFIX # for the macos preset
    for package in "$@"; do
        if [[ $package == font-* && -n $(find ~/Library/Fonts -iname "${package#font-}*" 2>/dev/null) ]]; then
            continue # Homebrew would refuse to replace it
        fi
        [[ -e $HOMEBREW_PREFIX/opt/$package || -e $HOMEBREW_PREFIX/Caskroom/$package ]] || missing+=("$package")
    done
    if [[ ${#missing[@]} -gt 0 ]]; then
        echo "Installing: ${missing[*]}" >&2
        brew install "${missing[@]}" >&2
    fi
}

# The installed packages and the virtual ones that they provide, one a line.
installed_debian_packages() {
    dpkg-query --show --showformat='${db:Status-Status} ${Package}, ${Provides}\n' |
        sed -n 's/ ([^)]*)//g; s/^installed //p' | tr -s ', ' '\n'
    # Older releases have no such package, and keep the plugins with the library.
    if compgen -G '/usr/lib/*/qt6/plugins/iconengines/libqsvgicon.so' >/dev/null; then
        echo qt6-svg-plugins
    fi
}

# The C library dates a release, and all that derive from it: Debian 12 has 2.36, Ubuntu 22.04 has 2.35.
refuse_old_system() {
    local version
    version=$(getconf GNU_LIBC_VERSION)
    if dpkg --compare-versions "${version#glibc }" lt 2.36; then
        cat >&2 <<TEXT
This system is too old to build Halfspace, which needs Qt 6.4: Debian 12, Ubuntu 24.04 or later. Nothing was installed.
The portable archive runs here. Get halfspace-VERSION-linux-$(uname -m).tar.gz, or make it on a newer system with
"packaging/quickstart package". Unpack it, and start bin/halfspace. See docs/installing.md.
TEXT
        return 1
    fi
}

require_from_apt() {
    local installed package missing=() available=() as_root=()
    installed=$'\n'$(installed_debian_packages)$'\n'
    for package in "$@"; do
        [[ $installed == *$'\n'"$package"$'\n'* ]] || missing+=("$package")
    done
    if [[ ${#missing[@]} -eq 0 ]]; then
        return
    fi
    refuse_old_system || return
    if [[ $EUID -ne 0 ]]; then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo. As root, run:" >&2
            echo "  bash -c 'source \"${BASH_SOURCE[0]}\" && require_packages ${missing[*]}'" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    # One unreachable source should not stop what the others can supply.
    "${as_root[@]}" apt-get update -qq >&2 || true
    for package in "${missing[@]}"; do
        if [[ $package == qt6-svg-plugins ]] && ! apt-cache show "$package" >/dev/null 2>&1; then
            package=libqt6svg6
        fi
        available+=("$package")
    done
    echo "Installing: ${available[*]}" >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends -o DPkg::Lock::Timeout=300 "${available[@]}" >&2
}

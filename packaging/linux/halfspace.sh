#!/bin/sh
# Starts Halfspace with the libraries of this archive.
here=$(readlink -f -- "$0")
here=${here%/*/*}

# Where the system has no font or keyboard settings, the libraries complain unless they are shown some.
[ -e "${FONTCONFIG_PATH:-/etc/fonts}/fonts.conf" ] || export FONTCONFIG_FILE="${FONTCONFIG_FILE:-$here/share/halfspace/fonts.conf}"
[ -d /usr/share/X11/xkb ] || export XKB_CONFIG_ROOT="${XKB_CONFIG_ROOT:-$here/share}"

# On GNOME's Wayland, Qt draws title bars only if it can load the graphics driver, which needs the system's libraries.
[ -z "${DISPLAY:-}" ] || [ -z "${WAYLAND_DISPLAY:-}" ] || export QT_QPA_PLATFORM="${QT_QPA_PLATFORM:-xcb;wayland}"

# libexec/halfspace is the C library's loader. The path is its argument, so ffmpeg and other children do not inherit it.
# shellcheck disable=SC2016 # the loader expands $ORIGIN, whatever characters the folder's name has
exec "$here/libexec/halfspace" --library-path '$ORIGIN' "$here/lib/halfspace" "$@"

#include "app/streams.h"

#include <QString>
#include <qt_windows.h>

#include <algorithm>
#include <array>
#include <functional>
#include <string>

namespace halfspace {
namespace {

bool isOpenHandle(HANDLE handle) {
    return handle != nullptr && handle != INVALID_HANDLE_VALUE && GetFileType(handle) != FILE_TYPE_UNKNOWN;
}

/// halfspace.exe gets no console, so what was not redirected goes to that of its caller, if there is one.
std::array<HANDLE, 2> connectStreams() {
    std::array handles{GetStdHandle(STD_OUTPUT_HANDLE), GetStdHandle(STD_ERROR_HANDLE)};
    std::ranges::replace_if(handles, std::not_fn(isOpenHandle), INVALID_HANDLE_VALUE);
    if (!std::ranges::all_of(handles, isOpenHandle) && AttachConsole(ATTACH_PARENT_PROCESS) != 0)
        std::ranges::replace(handles, INVALID_HANDLE_VALUE,
                             CreateFileW(L"CONOUT$", GENERIC_READ | GENERIC_WRITE,
                                         FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr, OPEN_EXISTING, 0,
                                         nullptr));
    return handles;
}

HANDLE handleOf(Stream stream) {
    static const std::array handles = connectStreams();
    return handles[stream == Stream::Output ? 0 : 1];
}

} // namespace

bool isConnected(Stream stream) {
    return isOpenHandle(handleOf(stream));
}

bool writeTo(Stream stream, const QByteArray& utf8) {
    const HANDLE handle = handleOf(stream);
    DWORD written = 0;
    if (DWORD mode = 0; GetConsoleMode(handle, &mode) != 0) {
        const std::wstring text = QString::fromUtf8(utf8).toStdWString();
        return WriteConsoleW(handle, text.data(), static_cast<DWORD>(text.size()), &written, nullptr) != 0;
    }
    return WriteFile(handle, utf8.constData(), static_cast<DWORD>(utf8.size()), &written, nullptr) != 0 &&
           qsizetype{written} == utf8.size();
}

} // namespace halfspace

#include "app/streams.h"

#ifndef Q_OS_WIN // which has windows/streams.cpp

#include <cstdio>

namespace halfspace {

bool isConnected(Stream /*stream*/) {
    return true;
}

bool writeTo(Stream stream, const QByteArray& utf8) {
    std::FILE* const file = stream == Stream::Output ? stdout : stderr;
    const auto size = static_cast<size_t>(utf8.size());
    return std::fwrite(utf8.constData(), 1, size, file) == size && std::fflush(file) == 0;
}

} // namespace halfspace

#endif

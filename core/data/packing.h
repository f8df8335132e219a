#pragma once

#include "core/data/bytes.h"

#include <QByteArray>

/// What the writers of data files share.
namespace halfspace::datafile {

/// Appends a number of up to 8 bytes, the lowest first.
void putNumber(QByteArray& bytes, std::uint64_t number, int size);
void putDouble(QByteArray& bytes, double value);

/// Both formats count bytes in 32 bits. Throws InputError if these are too many.
void requireWritableSize(qsizetype bytes);

QByteArray deflated(const QByteArray& bytes, Unpacker::Wrapping wrapping);

} // namespace halfspace::datafile

#pragma once

#include "core/base/job.h"

#include <QString>

#include <functional>

/// Text goes out as UTF-8 in every locale.
namespace halfspace {

/// To standard output. Throws if it cannot be written.
void printResult(const QByteArray& utf8);

/// To standard error, as one line.
void printMessage(const QString& message);

/// Runs the work and, once it has taken a while, reports its progress on standard error.
void withProgress(const std::function<void(Job&)>& work);

} // namespace halfspace

#pragma once

#include "core/base/input_error.h"

#include <QString>

namespace halfspace::test {

/// The message with which an action refuses its input, or an empty string if it does not.
template <class Action>
QString refusalOf(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

} // namespace halfspace::test

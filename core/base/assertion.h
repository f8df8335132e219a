#pragma once

#include <stdexcept>
#include <string>

namespace halfspace {

[[noreturn]] inline void failAssertion(const char* condition, const char* function) {
    throw std::logic_error(std::string("Halfspace has a bug: in ") + function + ", " + condition +
                           " does not hold.");
}

} // namespace halfspace

/// States an invariant, in every build. A broken one throws, so the window loses a result and not the user's
/// work. Wrong input is never an assertion, but an InputError.
#define HALFSPACE_ASSERT(condition) ((condition) ? void() : ::halfspace::failAssertion(#condition, __func__))

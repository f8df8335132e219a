#pragma once

#include <vector>

namespace halfspace {

/// While it lives, Ctrl+C and other requests to end the program wait, so that unfinished files can be
/// removed first. They take effect when it goes.
class DeferredInterruption {
public:
    DeferredInterruption();
    ~DeferredInterruption();
    DeferredInterruption(const DeferredInterruption&) = delete;
    DeferredInterruption& operator=(const DeferredInterruption&) = delete;

    static bool isPending();

private:
    std::vector<void (*)(int)> usualHandlers_;
};

} // namespace halfspace

#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace halfspace {

/// Where in a scenario a fault lies. Rows and columns count from 0; −1 means the value as a whole.
struct Place {
    std::string key; ///< as in --set, such as "plant.A" or "rule.2.sigma"; empty if unknown
    int row = -1;
    int column = -1;
};

/// Thrown when the input is wrong, as opposed to the program. The message is in UTF-8, is written for the
/// user, and names the cause. place() says which value is at fault.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& message, Place place = {})
        : std::runtime_error(message), place_(std::move(place)) {}

    const Place& place() const { return place_; }

private:
    Place place_;
};

} // namespace halfspace

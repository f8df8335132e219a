#pragma once

namespace halfspace {

struct Span {
    double from = 0;
    double to = 1;

    double length() const { return to - from; }
    double at(double share) const { return from + share * length(); }
    bool contains(double value) const { return value >= from && value <= to; }
    bool operator==(const Span&) const = default;
};

} // namespace halfspace

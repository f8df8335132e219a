#include "core/formula/series/tape.h"

#include <cmath>

namespace halfspace::formula {

double valueOf(Smooth function, double argument) {
    switch (function) {
    case Smooth::Exp:
        return std::exp(argument);
    case Smooth::Log:
        return std::log(argument);
    case Smooth::Sin:
        return std::sin(argument);
    case Smooth::Cos:
        return std::cos(argument);
    case Smooth::Sinh:
        return std::sinh(argument);
    case Smooth::Cosh:
        return std::cosh(argument);
    case Smooth::Tanh:
        return std::tanh(argument);
    case Smooth::Atan:
        return std::atan(argument);
    default:
        return std::asin(argument);
    }
}

double slopeOf(Smooth function, double argument) {
    switch (function) {
    case Smooth::Exp:
        return std::exp(argument);
    case Smooth::Log:
        return 1 / argument;
    case Smooth::Sin:
        return std::cos(argument);
    case Smooth::Cos:
        return -std::sin(argument);
    case Smooth::Sinh:
        return std::cosh(argument);
    case Smooth::Cosh:
        return std::sinh(argument);
    case Smooth::Tanh:
        return std::pow(std::cosh(argument), -2);
    case Smooth::Atan:
        return 1 / (1 + argument * argument);
    default:
        return 1 / std::sqrt(1 - argument * argument);
    }
}

double Tape::work() const {
    double total = 0;
    for (const Step& step : steps)
        total += 1 + static_cast<double>(step.terms.size()) / 8;
    return total;
}

} // namespace halfspace::formula

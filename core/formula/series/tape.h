#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace halfspace::formula {

/// The smooth functions that a tape can apply; the others are built from them.
enum class Smooth : std::uint8_t { Exp, Log, Sin, Cos, Sinh, Cosh, Tanh, Atan, Asin };

double valueOf(Smooth function, double argument);
double slopeOf(Smooth function, double argument);

/// The number of a step, with its weight in a sum.
using Term = std::pair<int, double>;

/// One scalar operation on the results of the steps a and b.
struct Step {
    enum class Op : std::uint8_t {
        Input,
        Sum,     ///< shift + Σ terms
        Product, ///< a·b
        Power,   ///< (shift + a)^exponent − offset
        Chain,   ///< f(shift + a) − offset, where f′ = slopeConstant + slopeWeight·b
        Maximum, ///< of a and b
        Sign     ///< of shift + a
    };

    Op op = Op::Input;
    int a = -1;
    int b = -1;
    double shift = 0;
    double exponent = 0;
    Smooth function = Smooth::Exp;
    std::vector<Term> terms{};

    bool isCentred = false; ///< `offset` is the value at a = 0, so a small result keeps its precision
    double offset = 0;
    double slopeWeight = 0;
    double slopeConstant = 0;
    int groupEnd = 0;  ///< a chain's derivative needs the steps before this one
    double degree = 0; ///< of homogeneity in the inputs that scale; NaN if it has none
    double order = 1;  ///< how many factors it has multiplied together, as the degree of a polynomial
};

/// Formulas as a list of scalar steps, with the inputs first.
struct Tape {
    std::vector<Step> steps;
    std::vector<int> outputs;

    /// About the number of products of series that one expansion takes.
    double work() const;
};

} // namespace halfspace::formula

#pragma once

#include "core/model/dynamics.h"

/// A control law is a formula for each input, in the held state and the plant's parameters. A mistake in one
/// is thrown as formula::FormulaError, with the key controller.law and the formula's number as its row.
namespace halfspace {

/// law(x_eq + x) − u_eq for the column x, on a centred tape.
formula::Grid lawAt(formula::TapeBuilder& builder, const Plant& plant, const std::vector<std::string>& law,
                    formula::Grid x);

struct CompiledLaw {
    std::shared_ptr<const formula::Tape> tape; ///< x ↦ u, both as deviations
    Matrix gain;                               ///< K, which is minus its Jacobian at the operating point
};

/// Throws InputError unless the law gives u_eq at x_eq, and has a derivative there.
CompiledLaw compileLaw(const Plant& plant, const std::vector<std::string>& law);

} // namespace halfspace

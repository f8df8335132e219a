#pragma once

#include "core/formula/series/expansion.h"
#include "core/formula/series/translator.h"
#include "core/model/plant.h"

#include <memory>
#include <optional>

/// Plants that are given as formulas. A mistake in one is thrown as formula::FormulaError, with the key
/// plant.dynamics and the formula's number as its row.
namespace halfspace {

/// f at the operating point and its exact derivatives there.
struct Linearisation {
    Vector residual;
    std::optional<Plant> plant; ///< none if f has a corner or a singularity there
    bool isExact = false;       ///< the formulas are linear

    /// Whether the residual is no more than a change of the point by one part in 10⁹ would explain.
    bool isEquilibrium = false;
};

/// The true ẋ of a plant with formulas, in deviations from the operating point. An instance serves one
/// thread.
class TrueDynamics {
public:
    TrueDynamics(const Dynamics& dynamics, Index inputs);
    TrueDynamics(const TrueDynamics&) = delete;
    TrueDynamics& operator=(const TrueDynamics&) = delete;

    const Linearisation& linearisation() const;
    double work() const;

    /// Its inputs are x and then u, and its outputs are ẋ.
    formula::Expansion& expansion() { return expansion_; }

    /// Not finite outside the formulas' domain.
    void velocity(const Vector& x, const Vector& u, Vector& result);

private:
    struct Compiled;
    static std::shared_ptr<const Compiled> compiledFrom(const Dynamics& dynamics, Index inputs);

    std::shared_ptr<const Compiled> compiled_;
    formula::Expansion expansion_;
};

/// The names of a plant's formulas: x and u with their entries, and the parameters. u may have no rows.
formula::Vocabulary plantVocabulary(const Dynamics& dynamics, const formula::Grid& x, const formula::Grid& u);

/// The Jacobian of a tape where its inputs are zero.
struct Slopes {
    Matrix values;
    bool exist = true; ///< it has no corner and no singularity there
};

Slopes slopesAtZero(const formula::Tape& tape, Index inputs);

/// The parameters that neither a formula of the plant nor the control law uses.
std::vector<std::string> unusedParameters(const Dynamics& dynamics, const std::vector<std::string>& law = {});

/// With A and B brought up to date where they are the linearisation. Throws InputError.
Plant linearised(Plant plant);

/// Throws InputError unless the formulas are right and the operating point is an equilibrium.
void validateDynamics(const Plant& plant);

/// The input, near uEq, that makes xEq an equilibrium, if there is one.
std::optional<Vector> equilibriumInput(const Plant& plant);

/// The formulas of ẋ = Ax + Bu, with A and B as their linearisation.
Dynamics formulasOf(const Plant& plant);

} // namespace halfspace

#include "core/model/observer_design.h"

#include "core/base/input_error.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/lqr.h"
#include "core/model/pole_placement.h"
#include "core/model/stability.h"
#include "core/words/wording.h"

namespace halfspace {
namespace {

void requireDetectable(const Plant& plant) {
    if (const std::optional<std::string> why = whyUndetectable(plant))
        throw InputError(*why, {"plant.C"});
}

} // namespace

Plant dualOf(const Plant& plant) {
    return {plant.A.transpose(), plant.outputMatrix().transpose()};
}

std::optional<std::string> whyUndetectable(const Plant& plant) {
    const Poles hidden = unstabilizableModes(dualOf(plant));
    if (hidden.size() == 0)
        return std::nullopt;
    return "(A, C) is not detectable: no output shows the " +
           std::string(hidden.size() == 1 ? "mode" : "modes") + " at " + pretty(hidden) +
           ", so no L makes A − LC Hurwitz. Change C.";
}

std::optional<std::string> diagnoseObserver(const Plant& plant, const Matrix& l) {
    const Plant dual = dualOf(plant);
    const Poles unstable = unstablePoles(dual, l.transpose());
    if (unstable.size() == 0)
        return std::nullopt;
    if (std::optional<std::string> why = whyUndetectable(plant))
        return why;
    return "A − LC is not Hurwitz: " + std::string(unstable.size() == 1 ? "the pole at " : "the poles at ") +
           pretty(unstable) + (unstable.size() == 1 ? " does" : " do") +
           " not decay, so the estimate does not converge." +
           (stabilises(dual, -l.transpose()) ? " A + LC is Hurwitz, so flip the sign of L." : "");
}

Matrix kalmanGain(const Plant& plant, const Matrix& w, const Matrix& v) {
    requireDetectable(plant);
    if (!isSemidefinite(w))
        throw InputError("The process noise must be positive semidefinite.");
    if (!choleskyFactor(v))
        throw InputError("The sensor noise must be positive definite.");
    try {
        return designLqr(dualOf(plant), w, v).K.transpose();
    } catch (const InputError&) { // its words are about K
        throw InputError(
            "No stable Kalman filter was found. The process noise must excite every mode on the "
            "imaginary axis, and the two noises must not be too many orders of magnitude apart.");
    }
}

Matrix placeObserverPoles(const Plant& plant, const Poles& wanted) {
    requireDetectable(plant);
    const Plant dual = dualOf(plant);
    const ControllablePart seen = controllablePart(dual);
    if (wanted.size() != seen.plant.states())
        throw InputError(
            "Give one pole for each observable mode: " + std::to_string(seen.plant.states()) + ", not " +
            std::to_string(wanted.size()) + "." +
            (seen.fixedModes.size() > 0 ? " No output shows " + pretty(seen.fixedModes) + "." : ""));
    return placePoles(dual, wanted).transpose();
}

} // namespace halfspace

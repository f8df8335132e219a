#include "core/model/diagnosis.h"

#include "core/base/input_error.h"
#include "core/model/lqr.h"
#include "core/model/stability.h"
#include "core/words/wording.h"

namespace halfspace {

std::optional<Diagnosis> diagnose(const Plant& plant, const Matrix& k) {
    const Poles unstable = unstablePoles(plant, k);
    if (unstable.size() == 0)
        return std::nullopt;
    const std::string fault =
        "A − BK is not Hurwitz: " + std::string(unstable.size() == 1 ? "the pole at " : "the poles at ") +
        pretty(unstable) + (unstable.size() == 1 ? " does" : " do") + " not decay.";
    if (stabilises(plant, -k)) {
        return Diagnosis{Diagnosis::Cause::OtherSign,
                         fault +
                             " A + BK is Hurwitz, so K seems to have the other sign convention (u = +Kx); "
                             "Halfspace uses u = −Kx, so flip the sign of K.",
                         Matrix(-k)};
    }
    if (const Poles fixed = unstabilizableModes(plant); fixed.size() > 0) {
        return Diagnosis{Diagnosis::Cause::NotStabilizable,
                         "(A, B) is not stabilizable: no input reaches the mode at " + pretty(fixed) +
                             ", so no K makes A − BK Hurwitz. Change A or B.",
                         std::nullopt};
    }
    Diagnosis diagnosis{Diagnosis::Cause::UnstablePoles, fault, std::nullopt};
    try {
        diagnosis.remedy = designLqr(plant, Matrix::Identity(plant.states(), plant.states()),
                                     Matrix::Identity(plant.inputs(), plant.inputs()))
                               .K;
    } catch (const InputError& error) {
        diagnosis.message += std::string(" ") + error.what();
    }
    return diagnosis;
}

} // namespace halfspace

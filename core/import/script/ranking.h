#pragma once

#include "core/import/script/candidates.h"

namespace halfspace::script {

/// The plausible plants, the likeliest first. Closed loops and discretisations of another are left out.
/// Throws Fault if the likeliest cannot be read.
std::vector<Candidate> ranked(std::vector<Candidate> candidates, Slicer& slicer);

/// Whether the script means x⁺ = Ax + Bu.
bool isDiscrete(const Candidate& candidate, const Slicer& slicer);

/// Whether the eigenvalues lie where those of a sampled plant do.
bool looksSampled(const Matrix& a);

} // namespace halfspace::script

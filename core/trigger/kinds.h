#pragma once

#include "core/trigger/rule.h"

namespace halfspace {

const RuleKind& directionalKind();
const RuleKind& isotropicKind();
const RuleKind& envelopeKind();
const RuleKind& dynamicKind();
const RuleKind& periodicKind();
const RuleKind& customKind();

/// A certificate that holds iff value < bound, worded as "σ = 0.1 < 0.5528 (81.9 % margin)".
Certificate certifyBelow(const std::string& symbol, double value, double bound);

/// Withdraws a certificate whose minimum inter-event time is zero: a Zeno run stops, so it does not converge.
Certificate withoutZeno(const Loop& loop, Certificate certificate);

} // namespace halfspace

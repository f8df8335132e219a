#pragma once

#include "core/formula/series/translator.h"
#include "core/model/loop.h"
#include "core/trigger/trigger.h"

namespace halfspace {

/// The inputs of a typed rule's tape, in this order: the whole state s as the sensor knows it, the error e
/// and the sample s(tₖ) of all signals, t, tau, eta, and for agents the state of the one that s is measured
/// from.
struct RuleInputs {
    int error;
    int sample;
    int time;
    int tau;
    int eta;
    int anchor;
    int count;

    explicit RuleInputs(const Loop& loop);

    /// Of homogeneity: η scales as a square.
    std::vector<double> degrees() const;
};

/// What a typed rule is compiled for.
struct RuleSetting {
    const Loop& loop;
    const Trigger& trigger;
    const Matrix& observerGain; ///< the formula's L; it may be empty
    size_t node = 0;
    bool linearisesLaw = false;
};

/// The names that the rule may use. `key` is the rule's, for a parameter whose name is taken.
formula::Vocabulary ruleVocabulary(const RuleSetting& setting, const std::string& key,
                                   formula::TapeBuilder& builder);

} // namespace halfspace

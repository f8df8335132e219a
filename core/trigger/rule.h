#pragma once

#include "core/model/loop.h"
#include "core/trigger/trigger.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace halfspace {

/// W in g = σ xᵀWx − 2xᵀPBKe.
enum class Weight { P, Q };

/// M in the isotropic rule's ‖Me‖ ≥ σ‖Mx‖: I, C or K.
enum class Watched { State, Output, Input };

/// A triggering rule as a scenario holds it. A parameter that is left out takes a default from the loop.
struct Rule {
    std::string kind = "directional";
    std::map<std::string, double> values{};
    Weight weight = Weight::P;
    std::string name{}; ///< replaces the kind's title in legends
    bool visible = true;
    std::vector<double> grid{}; ///< empty, or the first value, last value and number of points for tuning
    double deadband = 0;        ///< it fires only when ‖e‖ ≥ this too
    double minInterval = 0;     ///< it is not checked until so long after t_k
    std::optional<double> maxInterval{}; ///< it fires so long after t_k at the latest
    Watched on = Watched::State;
    std::string when{}; ///< the condition of a typed rule
    /// It is checked only at multiples of this, on the exact flow, whatever the run's timing and step.
    std::optional<double> check{};
    /// The sensor sleeps until the rule would fire if the state followed A and B from the sample just sent.
    bool isSelfTriggered = false;
    std::map<std::string, MatrixValue> parameters{}; ///< of a typed rule
    std::string etaRate{};                           ///< a typed rule's formula for η̇
    double eta0 = 0;                                 ///< and its η(0)

    bool operator==(const Rule&) const = default;
};

/// What Lyapunov's argument promises for a rule that is checked continuously.
struct Certificate {
    bool certified = false;
    std::string reason;                ///< the inequality that holds or fails, with this loop's numbers
    std::optional<double> decayRate;   ///< ρ in V(t) ≤ V(0)e^(−ρt)
    std::optional<double> minInterval; ///< no two events are closer
};

struct Parameter {
    std::string key;
    std::string symbol;
    std::string meaning;
    bool mayBeZero = true;
};

/// One kind of rule. Editors, files, reports and tuning know the kinds only through this description.
class RuleKind {
public:
    struct Description {
        std::string name; ///< as in a scenario file
        std::string title;
        std::string condition;             ///< when it fires
        std::vector<Parameter> parameters; ///< the first has the slider and is the one that is tuned
        bool hasWeight = false;
        bool hasWatched = false;
        bool isTyped = false;
    };

    explicit RuleKind(Description description) : about_(std::move(description)) {}
    virtual ~RuleKind() = default;

    const Description& about() const { return about_; }
    const Parameter& mainParameter() const { return about_.parameters.front(); }

    /// Asked in the order of the parameters, so a default may depend on the earlier ones.
    virtual double defaultValue(const Loop& loop, const Rule& rule, const std::string& key) const = 0;

    /// The main parameter is certified below this value, which may be infinite.
    virtual double bound(const Loop& loop, const Rule& rule) const = 0;

    /// How far sliders and tuning grids take the main parameter, given its bound. Finite.
    virtual double reach(const Loop& loop, double bound) const = 0;

    /// These two need a rule that has all its values; see withDefaults().
    virtual Certificate certify(const Loop& loop, const Rule& rule) const = 0;
    virtual Trigger trigger(const Loop& loop, const Rule& rule) const = 0;

private:
    Description about_;
};

const std::vector<const RuleKind*>& ruleKinds();

/// Throws InputError if there is no such kind.
const RuleKind& kindOf(const Rule& rule);

Rule withDefaults(const Loop& loop, Rule rule);
Trigger makeTrigger(const Loop& loop, const Rule& rule);
Certificate certify(const Loop& loop, const Rule& rule);

/// How far sliders and tuning grids take a rule's main parameter.
double reachOf(const Loop& loop, const Rule& rule);

/// The value of the main parameter of a rule that has all its values.
double mainValue(const Rule& rule);

} // namespace halfspace

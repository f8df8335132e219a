#include "ui/editors/parameter_slider.h"

#include "core/text/table.h"
#include "core/words/round_numbers.h"
#include "ui/editors/slider_reach.h"

namespace halfspace {

namespace {

/// The model's version of a rule of the document, unless the model has fallen behind.
const RuleModel* modelledRule(const Workspace& workspace, size_t rule) {
    const auto& model = workspace.results().model;
    const std::vector<Rule>& rules = workspace.scenario().rules;
    const bool there = model && rule < rules.size() && rule < model->rules.size() &&
                       model->rules[rule].rule.kind == rules[rule].kind;
    return there ? &model->rules[rule] : nullptr;
}

} // namespace

std::optional<double> parameterValue(const Workspace& workspace, size_t rule, const std::string& key) {
    const std::vector<Rule>& rules = workspace.scenario().rules;
    if (rule < rules.size() && rules[rule].values.contains(key))
        return rules[rule].values.at(key);
    const RuleModel* modelled = modelledRule(workspace, rule);
    return modelled != nullptr && modelled->rule.values.contains(key)
               ? std::optional(modelled->rule.values.at(key))
               : std::nullopt;
}

ParameterSlider::ParameterSlider(Workspace& workspace, size_t rule)
    : ValueSlider([this](double value, Gesture gesture) { apply(value, gesture); }), workspace_(workspace),
      rule_(rule) {
    connect(this, &QSlider::sliderReleased, this, &ParameterSlider::refresh);
    connect(&workspace.document(), &Document::changed, this, &ParameterSlider::refresh);
    connect(&workspace.workbench(), &Workbench::resultsChanged, this, &ParameterSlider::refresh);
    refresh();
}

/// They speak of the next message from a given state. The count over a whole run is not monotone.
std::array<QString, 2> ParameterSlider::ends() const {
    const std::vector<Rule>& rules = workspace_.scenario().rules;
    if (rule_ >= rules.size() || kindOf(rules[rule_]).about().isTyped)
        return {};
    if (kindOf(rules[rule_]).mainParameter().key == "alpha")
        return {"waits longer, slower", "sends sooner, faster"};
    return {"sends sooner, safer", "later, may diverge"};
}

void ParameterSlider::refresh() {
    const RuleModel* modelled = modelledRule(workspace_, rule_);
    if (isSliderDown())
        return;
    if (modelled == nullptr)
        return showUnmodelled();
    const Parameter& parameter = kindOf(modelled->rule).mainParameter();
    const double value = parameterValue(workspace_, rule_, parameter.key).value_or(0);
    const bool isFree = kindOf(modelled->rule).about().isTyped && modelled->rule.grid.empty();
    const double usual = isFree ? steadyReach(scale(), value) : modelled->reach;
    // A value at the end of the scale can go on.
    present(value, value > 0.99 * usual ? roundAtLeast(std::min(1.05 * value, 1e300)) : usual,
            parameter.mayBeZero);
    setLook(ruleStyle(workspace_.scenario().rules, rule_).ink, modelled->bound);
    setAccessibleName(modelled->name + " " + qt(parameter.symbol));
    const QString assumed = qt(assumptionText(modelled->guarantee.unmet));
    const QString whose = assumed.isEmpty() ? ", " : " for " + assumed + ", ";
    setToolTip(qt(parameter.meaning) + (modelled->bound > 0 ? ". The mark is the certified bound" + whose +
                                                                  shown(modelled->bound) + "."
                                                            : ". No value is certified."));
}

/// A scenario that has never run has no bound, and no defaults.
void ParameterSlider::showUnmodelled() {
    const std::vector<Rule>& rules = workspace_.scenario().rules;
    if (workspace_.results().model || rule_ >= rules.size())
        return;
    const Parameter& parameter = kindOf(rules[rule_]).mainParameter();
    const double value = parameterValue(workspace_, rule_, parameter.key).value_or(0);
    present(value, value > 0 ? roundAtLeast(std::min(1.5 * value, 1e300)) : 1, parameter.mayBeZero);
    setLook(ruleStyle(rules, rule_).ink);
    setAccessibleName(qt(ruleName(workspace_.scenario(), rule_) + " " + parameter.symbol));
    setToolTip(qt(parameter.meaning));
}

void ParameterSlider::apply(double value, Gesture gesture) {
    const Parameter& parameter = kindOf(workspace_.scenario().rules.at(rule_)).mainParameter();
    workspace_.document().edit(
        qt(parameter.symbol),
        [&](Scenario& scenario) { scenario.rules[rule_].values[parameter.key] = value; }, gesture);
}

} // namespace halfspace

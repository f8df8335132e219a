#pragma once

#include "ui/editors/value_slider.h"

namespace halfspace {

/// The main parameter of one rule. The scale follows the certified bound, marks it, and goes past it.
class ParameterSlider : public ValueSlider {
public:
    ParameterSlider(Workspace& workspace, size_t rule);

    /// What a low and a high value do, in plain words; empty for a typed rule, of which that is not known.
    std::array<QString, 2> ends() const;

private:
    void refresh();
    void showUnmodelled();
    void apply(double value, Gesture gesture);

    Workspace& workspace_;
    size_t rule_;
};

/// The value of a rule's parameter: the scenario's own, or else the default, once that is known.
std::optional<double> parameterValue(const Workspace& workspace, size_t rule, const std::string& key);

} // namespace halfspace

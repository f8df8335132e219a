#pragma once

#include "core/scenario/scenario.h"

#include <functional>

/// Single numbers of a scenario by their keys, such as "network.delay", "rule.2.sigma" or "controller.K.1.2".
namespace halfspace {

/// A number that is looked up once, to be set many times as setNumber() does. The scenario must stay where it
/// is, and its lists keep their sizes.
class BoundNumber {
public:
    BoundNumber(Scenario& scenario, const std::string& key);

    /// In the one spelling that this number has: "controller.K.1.2" for "Controller.k.2".
    const std::string& key() const { return key_; }
    /// As it was when it was looked up.
    std::optional<double> value() const { return value_; }
    void set(double value) const { set_(value); }

private:
    std::string key_;
    std::optional<double> value_;
    std::function<void(double)> set_;
};

/// Sets a number, and Q's mirror image with it. An entry of a linearised A or B makes that matrix a model of
/// its own. Throws InputError if the key names no number; the value is left to validation.
void setNumber(Scenario& scenario, const std::string& key, double value);

/// Nothing if it is left out and has no fixed default. Throws like setNumber().
std::optional<double> numberAt(const Scenario& scenario, const std::string& key);

} // namespace halfspace

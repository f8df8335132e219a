#include "core/sweep/axes.h"

#include "core/base/input_error.h"
#include "core/files/scenario_numbers.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/scenario/names.h"
#include "core/scenario/scenario_keys.h"
#include "core/text/spelling.h"
#include "core/text/table.h"
#include "core/words/markup.h"
#include "core/words/round_numbers.h"
#include "core/words/wording.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace halfspace {
namespace {

SweepAxis readAxis(Scenario scenario, const QString& text) {
    const QStringList parts = text.section('=', 1).split(':');
    if (!text.contains('=') || parts.size() != 3)
        throw InputError("KEY=FIRST:LAST:POINTS is expected, as in rule.1.sigma=0.05:0.5:10.");
    const double points = readNumber(parts[2]);
    if (!(points >= 1 && points <= mostSweepPoints) || points != std::floor(points))
        throw InputError("POINTS must be a whole number from 1 to " + prettyCount(mostSweepPoints) + ".");
    return {BoundNumber(scenario, text.section('=', 0, 0).toStdString()).key(), readNumber(parts[0]),
            readNumber(parts[1]), static_cast<std::size_t>(points)};
}

/// "₁₂", or "₁,₁₂" where that would be ambiguous.
std::string placeSubscripts(const QStringList& places) {
    const bool areShort =
        std::all_of(places.begin(), places.end(), [](const QString& place) { return place.size() == 1; });
    std::string text;
    for (const QString& place : places)
        text.append(text.empty() || areShort ? "" : ",").append(subscript(place.toInt()));
    return text;
}

} // namespace

double SweepAxis::at(std::size_t index) const {
    if (index == 0 || index + 1 == points)
        return index == 0 ? first : last;
    // As it would be typed: 0.3 and 0, not 0.30000000000000004 and 10⁻¹⁷.
    const double value = std::lerp(first, last, static_cast<double>(index) / static_cast<double>(points - 1));
    const double share = std::abs(value) / std::max(std::abs(first), std::abs(last));
    return share > 1e-14 ? roundedToDigits(value, std::max(1, 15 + static_cast<int>(std::log10(share))))
                         : 0.0;
}

std::vector<double> SweepAxis::values() const {
    std::vector<double> all(points);
    for (std::size_t i = 0; i < points; ++i)
        all[i] = at(i);
    return all;
}

bool SweepAxis::changesLoop() const {
    const std::array tables{"rule.", "run.", "network.", "sensor.", "observer.", "disturbance.", "setpoint."};
    return std::none_of(tables.begin(), tables.end(),
                        [this](const char* table) { return key.starts_with(table); });
}

std::string SweepAxis::text() const {
    return key + "=" + typable(first) + ":" + typable(last) + ":" + std::to_string(points);
}

SweepAxes readAxes(const Scenario& scenario, const std::vector<std::string>& texts) {
    const Place place{"sweep.vary"};
    if (texts.empty() || texts.size() > 2)
        throw InputError("One or two numbers can be varied, not " + std::to_string(texts.size()) + ".",
                         place);
    SweepAxes axes;
    for (const std::string& text : texts) {
        try {
            axes.push_back(readAxis(scenario, qt(text)));
        } catch (const InputError& error) {
            throw InputError("The axis " + quotedForMessage(text) + ": " + error.what(), place);
        }
    }
    if (axes.size() == 1)
        return axes;
    const std::string one = axes[0].key + ".";
    const std::string other = axes[1].key + ".";
    if (one.starts_with(other) || other.starts_with(one))
        throw InputError("Both axes set " + std::max(axes[0].key, axes[1].key) + ".", place);
    const double points = static_cast<double>(axes[0].points) * static_cast<double>(axes[1].points);
    if (points > mostSweepPoints)
        throw InputError("The axes make " + prettyCount(points) + " points; the limit is " +
                             prettyCount(mostSweepPoints) + ".",
                         place);
    return axes;
}

std::vector<std::string> axisTexts(const SweepAxes& axes) {
    std::vector<std::string> texts(axes.size());
    std::transform(axes.begin(), axes.end(), texts.begin(),
                   [](const SweepAxis& axis) { return axis.text(); });
    return texts;
}

std::optional<std::size_t> ruleOfKey(const std::string& key) {
    if (!key.starts_with("rule."))
        return std::nullopt;
    return qt(key).section('.', 1, 1).toUInt() - 1;
}

Index stateOfStartKey(const Scenario& scenario, const std::string& key) {
    const QStringList parts = qt(key).split('.');
    return (parts.size() == 4 ? parts[2].toInt() - 1 : 0) * scenario.plant.states() + parts.last().toInt() -
           1;
}

std::string mainParameterKey(const Scenario& scenario, std::size_t rule) {
    return "rule." + std::to_string(rule + 1) + "." + kindOf(scenario.rules[rule]).mainParameter().key;
}

std::optional<double> presentValue(const Scenario& scenario, const Loop& loop, const std::string& key) {
    Scenario full = scenario;
    if (const std::optional<std::size_t> rule = ruleOfKey(key); rule && *rule < full.rules.size())
        full.rules[*rule] = withDefaults(loop, full.rules[*rule]);
    if (key == "sensor.noise" && full.run.sensor.noise.size() == 0)
        return 0.0;
    return BoundNumber(full, key).value();
}

std::string numberTitle(const Scenario& scenario, const std::string& key) {
    // These labels lean on their section in the window.
    static const std::map<std::string, std::string> titles{{"network.loss", "Chance of loss"},
                                                           {"network.retry", "Retry after (s)"},
                                                           {"sensor.noise", "Sensor noise"},
                                                           {"agents.count", "Agents"},
                                                           {"run.horizon", "Horizon (s)"}};
    if (const auto found = titles.find(key); found != titles.end())
        return found->second;
    const QStringList parts = qt(key).split('.');
    if (key.starts_with("controller.pid.") || key.starts_with("plant.parameters."))
        return parts.last().toStdString();
    if (ruleOfKey(key) && parts.value(2) == "parameters")
        return parts.value(3).toStdString() + placeSubscripts(parts.mid(4));
    if (key.starts_with("setpoint.") || key.starts_with("cost."))
        return key;
    Key row = rowOf(scenario, key).value_or(Key{});
    if (const std::optional<std::size_t> rule = ruleOfKey(key)) {
        const std::string label = std::string(row.words.label) + (key.ends_with("_interval") ? " time" : "") +
                                  (scenario.rules.size() > 1 ? " of " + ruleName(scenario, *rule) : "");
        row.words.label = label.c_str();
        return row.caption();
    }
    const bool isOfRuns = !overlap(row.scope, Scope::Study | Scope::Gate | Scope::Report);
    if (*row.words.label != 0 && isOfRuns && !key.starts_with("disturbance."))
        return row.caption();
    if (key.starts_with("run.x0.")) {
        const Index state = stateOfStartKey(scenario, key);
        return withUnit(stateName(scenario, state) + " at the start", plainText(stateUnit(scenario, state)));
    }
    if (parts.size() == 4 && parts[1].size() == 1 && parts[1][0].isUpper())
        return parts[1].toStdString() + placeSubscripts(parts.mid(2));
    return key;
}

} // namespace halfspace

#include "core/reports/settings_words.h"

#include "core/scenario/scenario_keys.h"
#include "core/sweep/axes.h"
#include "core/text/table.h"

#include <QMap>
#include <QRegularExpression>

namespace halfspace {

namespace {

/// Null unless the key is that of a rule that is still there.
const Rule* ruleAtKey(const Scenario& scenario, const QString& key) {
    const std::optional<size_t> rule = ruleOfKey(key.toStdString());
    return rule && *rule < scenario.rules.size() ? &scenario.rules[*rule] : nullptr;
}

QString settingsHeading(const Scenario& scenario, const QString& key) {
    static const QMap<QString, QString> headings{
        {"network", "Link"}, {"gate", "Safety gate"}, {"sweep", "Map"}};
    if (ruleAtKey(scenario, key) != nullptr)
        return qt(ruleName(scenario, *ruleOfKey(key.toStdString()))) + " rule";
    QString table = key.section('.', 0, -2).replace("run.kicks", "kick").replace('.', ' ');
    return headings.value(table, table.left(1).toUpper() + table.mid(1));
}

QString settingName(const Scenario& scenario, const QString& key) {
    static const QMap<QString, QString> names{{"x0", "x₀"},
                                              {"x_eq", "operating point"},
                                              {"u_eq", "input there"},
                                              {"dynamics", "ẋ"},
                                              {"sigma", "σ"},
                                              {"lambda", "λ"},
                                              {"weight", "W"},
                                              {"when", "condition"},
                                              {"on", "watched signal"},
                                              {"by", "size"},
                                              {"drop", "lost packets"},
                                              {"vary", "axes"},
                                              {"min_interval", "minimum inter-event time"},
                                              {"max_interval", "maximum inter-event time"},
                                              {"transmit_mj", "transmission (mJ)"},
                                              {"base_mj", "base load (mJ)"},
                                              {"check_uj", "check (µJ)"},
                                              {"battery_kj", "battery (kJ)"}};
    const QString last = key.section('.', -1);
    if (const Rule* rule = ruleAtKey(scenario, key)) {
        for (const Parameter& parameter : kindOf(*rule).about().parameters) {
            if (qt(parameter.key) == last)
                return qt(parameter.symbol);
        }
    }
    return names.value(last, QString(last).replace('_', ' '));
}

QString settingValue(const Scenario& scenario, const QString& key, const QString& toml) {
    const std::optional<Key> row = rowOf(scenario, key.toStdString());
    const bool isInSeconds = row && std::string_view(row->words.unit) == "s";
    static const QRegularExpression betweenRows(R"(\], ?\[)");
    static const QRegularExpression padding(R"((?<=[\[{]) |,? (?=[\]}]))");
    static const QRegularExpression minus(R"((?<!\de)-)");
    QString text = toml.simplified().remove(padding);
    if (text.contains('"'))
        text.remove('"').remove("builtin:");
    else
        text.replace(betweenRows, "; ").replace("[[", "[").replace("]]", "]").replace(minus, "−");
    return (text.size() > 240 ? text.left(240) + "…" : text) + (isInSeconds ? "\u00a0s" : "");
}

} // namespace

QString settingsInWords(const Scenario& scenario, const std::vector<std::pair<QString, QString>>& settings) {
    QString text;
    QString heading;
    for (const auto& [key, value] : settings) {
        const QString own = settingsHeading(scenario, key);
        const Rule* rule = ruleAtKey(scenario, key);
        if (rule != nullptr && key.endsWith(".kind") && rule->name.empty()) { // the heading tells it
            text += (text.isEmpty() ? "" : ". ") + own;
            heading = own;
            continue;
        }
        if (std::exchange(heading, own) != own)
            text += (text.isEmpty() ? "" : ". ") + own;
        const QString name = settingName(scenario, key);
        text +=
            (text.endsWith(own) ? ": " : ", ") +
            (value.isEmpty() ? "no " + name : name + "\u00a0=\u00a0" + settingValue(scenario, key, value));
    }
    return text.isEmpty() ? text : text + '.';
}

QString keyInWords(const Scenario& scenario, const QString& key) {
    return settingName(scenario, key) + " (" + settingsHeading(scenario, key) + ")";
}

bool isCosmeticKey(const QString& key) {
    static const Scenario plain;
    const std::optional<Key> row = rowOf(plain, key.toStdString());
    return key.startsWith("figure.") || (row && overlap(row->scope, Scope::Label | Scope::Grid));
}

} // namespace halfspace

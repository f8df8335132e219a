#include "core/lessons/lesson_checks.h"

#include "core/files/scenario_writer.h"
#include "core/formula/parse.h"
#include "core/lessons/lesson_values.h"
#include "core/reports/judgement.h"
#include "core/reports/settings_words.h"
#include "core/text/table.h"

#include <QRegularExpression>

#include <cmath>

namespace halfspace {
namespace {

PredictionCheck checkChoice(const std::vector<Prediction::Choice>& choices, double guess) {
    const auto last = static_cast<double>(choices.size() - 1);
    const Prediction::Choice& chosen = choices[static_cast<size_t>(std::clamp(guess, 0.0, last))];
    QString facts = "You chose “" + chosen.text + "”.";
    const auto right = std::ranges::find_if(choices, &Prediction::Choice::isRight);
    if (!chosen.isRight && right != choices.end())
        facts.prepend("The answer is “" + right->text + "”. "); // the reply is to the choice, and follows it
    return {chosen.isRight, chosen.isRight ? "Right." : "Not so.", facts, chosen.reply};
}

QString countOrNumber(double value, int digits) {
    return value == std::round(value) && std::abs(value) < 1e9 ? shownCount(value) : shown(value, digits);
}

void collectGoalParts(const formula::Node& node, std::vector<const formula::Node*>& parts) {
    if (node.op != formula::Operator::And)
        return parts.push_back(&node);
    for (const formula::Node& child : node.children)
        collectGoalParts(child, parts);
}

/// "N(2) <= 80" as "N of Periodic ≤ 80".
QString readableCondition(QString source, const Scenario& scenario) {
    static const QRegularExpression ofRule(R"(\b(N|J|lost|growth|shortest)\((\d{1,3})\))");
    source.replace("<=", "≤").replace(">=", "≥").replace("~=", "≠").replace("==", "=").replace("||", "or");
    QString text;
    qsizetype copied = 0;
    for (const QRegularExpressionMatch& match : ofRule.globalMatch(source)) {
        const int rule = match.captured(2).toInt();
        if (rule < 1 || rule > std::ssize(scenario.rules))
            continue;
        text += source.mid(copied, match.capturedStart() - copied) + match.captured(1) + " of " +
                qt(ruleName(scenario, static_cast<size_t>(rule - 1)));
        copied = match.capturedEnd();
    }
    text += source.mid(copied);
    return text == "works" ? "the run lasts to its end, and does not run away" : text;
}

QStringList forbiddenChanges(const LessonStep& step, const Scenario& scenario) {
    QStringList keys;
    for (const auto& change : changedSettings(step.scenario, scenario)) {
        const auto allows = [&](const QString& key) {
            return (change.first + '.').startsWith(key + '.', Qt::CaseInsensitive);
        };
        if (std::ranges::none_of(step.goal->change, allows))
            keys << keyInWords(scenario, change.first);
    }
    return keys;
}

} // namespace

PredictionCheck checkPrediction(const Prediction& prediction, double guess) {
    if (prediction.kind == Prediction::Kind::Choice)
        return checkChoice(prediction.choices, guess);
    const bool isTime = prediction.kind == Prediction::Kind::Time;
    const auto spelt = [&](double value, int digits) {
        return isTime ? shownTime(value, digits)
                      : (countOrNumber(value, digits) + ' ' + prediction.unit).trimmed();
    };
    const QString facts = "You said " + spelt(guess, 4) + ", and it is " + spelt(prediction.value, 3) + ".";
    const double miss = guess - prediction.value;
    if (std::abs(miss) <= prediction.within.value_or(0.1 * std::abs(prediction.value)))
        return {true, spelt(guess, 3) == spelt(prediction.value, 3) ? "Right." : "Close enough.", facts, {}};
    if (miss < 0)
        return {false, isTime ? "Too early." : "Too low.", facts, prediction.low};
    return {false, isTime ? "Too late." : "Too high.", facts, prediction.high};
}

bool GoalCheck::isMet() const {
    return !parts.empty() && std::ranges::all_of(parts, &Part::holds);
}

GoalCheck checkGoal(const LessonStep& step, const Scenario& scenario, Job* job) {
    const std::string source = step.goal->when.trimmed().toStdString();
    const formula::Node root = formula::parse(source).root;
    std::vector<const formula::Node*> nodes;
    collectGoalParts(root, nodes);

    LessonValues values(scenario, job);
    GoalCheck check;
    for (const formula::Node* node : nodes) {
        QString text = step.goal->labels.value(std::ssize(check.parts));
        if (text.isEmpty())
            text = readableCondition(qt(source.substr(node->span.offset, node->span.length)), scenario);
        if (formula::isComparison(node->op)) {
            const bool isTurned = node->children[0].kind == formula::Node::Kind::Number;
            const double now = values.value(node->children[isTurned ? 1 : 0]);
            text += std::isnan(now) ? ": there is none" : ": now " + countOrNumber(now, 4);
        }
        check.parts.push_back({text, std::abs(values.value(*node)) > 0});
    }
    for (const size_t rule : values.rulesTakenToWork()) {
        if (!values.works(rule))
            check.parts.push_back({"The run of " + qt(ruleName(scenario, rule)) + " fails"});
    }
    if (const QStringList keys = forbiddenChanges(step, scenario); !keys.isEmpty())
        check.parts.push_back({"This task does not allow a change of " + keys.mid(0, 3).join(", ") +
                               (keys.size() > 3 ? " and more" : "") + ". Undo takes it back."});
    return check;
}

std::vector<std::pair<QString, QString>> changedSettings(const Scenario& before, const Scenario& after) {
    const auto old = settingsOf(before);
    std::map<QString, QString> left(old.begin(), old.end());
    std::vector<std::pair<QString, QString>> changes;
    for (const auto& [key, value] : settingsOf(after)) {
        const auto was = left.extract(key);
        if (was.empty() || was.mapped() != value)
            changes.emplace_back(key, value);
    }
    for (const auto& gone : left)
        changes.emplace_back(gone.first, QString());
    std::erase_if(changes, [](const auto& change) {
        return isCosmeticKey(change.first) || change.first.startsWith("sweep.");
    });
    return changes;
}

} // namespace halfspace

#include "core/lessons/lesson_values.h"

#include "core/files/scenario_numbers.h"
#include "core/import/evaluation/expression.h"
#include "core/reports/commands.h"
#include "core/text/spelling.h"

#include <QJsonArray>

#include <cmath>

namespace halfspace {
namespace {

constexpr double noLessonValue = std::numeric_limits<double>::quiet_NaN();

/// With their keys in the JSON of `simulate`, where they have one.
const std::map<QString, QString> namesOfRun{{"N", "events"},      {"J", "cost"},
                                            {"lost", "lost"},     {"growth", "growth_rate"},
                                            {"stop", "end_time"}, {"works", ""},
                                            {"certified", ""},    {"event", ""},
                                            {"shortest", ""},     {"runaway", "runs_away_from"}};

double numberOfJson(const QJsonValue& value) {
    if (value.isBool())
        return value.toBool() ? 1 : 0;
    return value.toDouble(noLessonValue);
}

/// Between two transmissions of one node.
double shortestInterval(const QJsonArray& times, const QJsonArray& nodes) {
    double shortest = noLessonValue;
    std::map<int, double> sentAt;
    for (qsizetype i = 0; i < times.size(); ++i) {
        const double time = times[i].toDouble();
        shortest = std::fmin(shortest, time - std::exchange(sentAt[nodes[i].toInt()], time));
    }
    return shortest;
}

/// A place in a list; 0 for a value that is none.
int placeFrom(double value) {
    return value >= 1 && value < 1e9 && value == std::floor(value) ? static_cast<int>(value) : 0;
}

} // namespace

QJsonValue LessonValues::at(const QString& path) {
    QStringList keys = path.split('.');
    const QString name = keys.takeFirst();
    if (const Command* command = findCommand(name); command != nullptr && !answers_.contains(name))
        answers_[name] = command->answer(scenario_, 0, job_).json;
    QJsonValue found = answers_[name];
    for (const QString& key : keys) {
        const bool isUnearned = (key == "saving" || key == "gain") && found["comparable"] == false;
        found = isUnearned        ? QJsonValue("nothing (a run fails)")
                : found.isArray() ? found[key.toInt() - 1]
                                  : found[key];
    }
    if (found.isUndefined() || found.isObject() || found.isArray())
        throw InputError("The lesson asks for " + quotedForMessage(path.toStdString()) +
                         ", which is no value of a command's JSON.");
    return found;
}

double LessonValues::value(const QString& formula) {
    return value(formula::parse(formula.trimmed().toStdString()).root);
}

double LessonValues::value(const formula::Node& formula) {
    formula::Node numbers = formula;
    if (!resolve(numbers))
        return noLessonValue;
    try {
        text::Context context;
        context.isCode = true;
        const text::Value result = text::realNumbersOf(text::evaluate(numbers, context));
        if (!result.isSingle())
            throw InputError("A task's formula must give one number, not a matrix.");
        return result.entries(0);
    } catch (const text::Fault& fault) {
        throw InputError("A task's formula cannot be evaluated: " + fault.cause.toStdString() + ".");
    }
}

std::vector<size_t> LessonValues::rulesTakenToWork() const {
    std::vector<size_t> rules;
    std::ranges::set_difference(read_, questioned_, std::back_inserter(rules));
    return rules;
}

bool LessonValues::works(size_t rule) {
    const QJsonObject fields = run(rule);
    return fields["status"] == "ok" && fields["runs_away_from"].isNull();
}

QJsonObject LessonValues::run(size_t rule) {
    at("simulate.ideal");
    return answers_["simulate"].value("runs").toArray().at(static_cast<qsizetype>(rule)).toObject();
}

bool LessonValues::resolve(formula::Node& node) {
    using Kind = formula::Node::Kind;
    const bool isCall = node.kind == Kind::Call;
    const formula::Node& head = isCall ? node.children.front() : node;
    std::optional<double> number;
    if (head.kind == Kind::Name && namesOfRun.contains(qt(head.text))) {
        QList<int> arguments;
        for (size_t i = 1; isCall && i < node.children.size(); ++i)
            arguments << placeFrom(value(node.children[i]));
        number = numberOfRun(qt(head.text), arguments);
    } else if (head.kind == Kind::Member) {
        if (const std::optional<QString> path = pathOf(node))
            number = numberAtPath(*path);
    }
    if (number) {
        node = {.kind = Kind::Number, .number = *number, .text = {}, .children = {}, .span = node.span};
        return !std::isnan(*number);
    }
    bool exists = true;
    for (formula::Node& child : node.children)
        exists = resolve(child) && exists;
    return exists;
}

std::optional<QString> LessonValues::pathOf(const formula::Node& node) {
    using Kind = formula::Node::Kind;
    if (node.kind == Kind::Name)
        return qt(node.text);
    if (node.kind != Kind::Member && node.kind != Kind::Call)
        return std::nullopt;
    std::optional<QString> path = pathOf(node.children.front());
    if (path && node.kind == Kind::Member)
        *path += '.' + qt(node.text);
    for (size_t i = 1; path && i < node.children.size(); ++i)
        *path += '.' + QString::number(placeFrom(value(node.children[i])));
    return path;
}

double LessonValues::numberAtPath(const QString& path) {
    try {
        return numberAt(scenario_, path.toStdString()).value_or(noLessonValue);
    } catch (const InputError&) {
        if (findCommand(path.section('.', 0, 0)) == nullptr) // study, gate and energy are tables too
            throw;
    }
    return numberOfJson(at(path));
}

double LessonValues::numberOfRun(const QString& name, const QList<int>& arguments) {
    const qsizetype ruleAt = name == "event" ? 1 : 0;
    if (arguments.size() < ruleAt || arguments.size() > ruleAt + 1)
        throw InputError(
            "A task's formula must write " + name.toStdString() +
            (ruleAt == 1 ? "(k) or event(k, rule)." : " alone, or with the number of one rule."));
    const int number = arguments.value(ruleAt, 1);
    if (number < 1 || number > std::ssize(scenario_.rules))
        return noLessonValue;
    const auto rule = static_cast<size_t>(number - 1);
    const QJsonObject fields = run(rule);
    read_.insert(rule);
    if (name == "works" || name == "runaway" || name == "stop")
        questioned_.insert(rule);
    if (name == "works")
        return works(rule) ? 1 : 0;
    if (name == "certified")
        return fields["guaranteed"].toBool() ? 1 : 0;
    if (name == "event")
        return numberOfJson(fields["event_times"][arguments.front() - 1]);
    if (name == "shortest")
        return shortestInterval(fields["event_times"].toArray(), fields["event_nodes"].toArray());
    return numberOfJson(fields[namesOfRun.at(name)]);
}

} // namespace halfspace

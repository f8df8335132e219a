#pragma once

#include "core/base/job.h"
#include "core/formula/tree.h"
#include "core/scenario/scenario.h"

#include <QJsonObject>

#include <set>

namespace halfspace {

/// What the commands say of one scenario, computed when it is first asked for. All of it throws InputError.
class LessonValues {
public:
    explicit LessonValues(Scenario scenario, Job* job = nullptr)
        : scenario_(std::move(scenario)), job_(job) {}

    /// A value of a command's JSON, as "simulate.runs.1.events".
    QJsonValue at(const QString& path);

    /// A formula over N, J(2), event(3), analyze.sigma_max, rule(1).sigma and the like, which docs/lessons.md
    /// lists. True is 1. It is NaN if something that it names does not exist in these runs.
    double value(const formula::Node& formula);
    double value(const QString& formula);

    /// The rules, from 0, whose runs a formula has read without asking whether they work.
    std::vector<size_t> rulesTakenToWork() const;
    bool works(size_t rule);

private:
    /// Puts numbers in the place of these names, and says whether they all exist.
    bool resolve(formula::Node& node);
    std::optional<QString> pathOf(const formula::Node& node);
    double numberOfRun(const QString& name, const QList<int>& arguments);
    double numberAtPath(const QString& path);
    QJsonObject run(size_t rule);

    Scenario scenario_;
    Job* job_;
    std::map<QString, QJsonObject> answers_;
    std::set<size_t> read_;
    std::set<size_t> questioned_;
};

} // namespace halfspace

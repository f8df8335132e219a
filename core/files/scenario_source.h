#pragma once

#include "core/scenario/scenario.h"

#include <QByteArray>
#include <QStringList>

namespace halfspace {

struct RevisedFile {
    QByteArray bytes;
    bool keepsLayout = true; ///< else it is written afresh, with the old comments at its end
};

/// The file that a scenario came from, so that saving changes only what was edited.
class ScenarioSource {
public:
    /// Empty for a scenario that came from no file.
    explicit ScenarioSource(QByteArray bytes = {}) : bytes_(std::move(bytes)) {}

    /// Notes an edit, so that a rule keeps its comments however it is changed afterwards.
    void follow(const Scenario& before, const Scenario& after);

    /// The file for this scenario in this folder, with the source's comments, spelling, order, encoding and
    /// line ends. It is read back to be sure that it means the scenario.
    RevisedFile revised(const Scenario& scenario, const QString& folder) const;

private:
    QByteArray bytes_;
    QStringList trail_; ///< the scenario before and after each edit that rearranged its rules
};

} // namespace halfspace

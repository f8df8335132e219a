#pragma once

#include "core/import/script/candidates.h"
#include "core/import/script/design_call.h"
#include "core/import/script/loop_reading.h"

namespace halfspace::script {

struct Gain {
    Matrix value; ///< as the script has it
    int sign = 0; ///< u = sign·value·x; 0 if the script does not show it
    int score = 0;
    QString name{};
    int line = 0;
    QStringList notes{};
    DesignChoices design{};
    bool forSampling = false; ///< designed for a discrete-time model
};

struct Gains {
    std::vector<Gain> readable;     ///< the likeliest first
    std::optional<Fault> unread{};  ///< of a gain that is at least as likely as those
    bool changedUnreadably = false; ///< that gain was given in plain numbers first
};

/// The state-feedback gains that a script designs for a plant, closes its loop with, or only names.
Gains findGains(Slicer& slicer, const Survey& survey, const Candidate& candidate);

/// The names that `wanted` accepts, each at the last moment at which it belongs to this plant.
std::vector<std::pair<Moment, std::string>>
namesBeside(Slicer& slicer, const Survey& survey, const Candidate& candidate,
            const std::function<bool(const std::string&)>& wanted);

} // namespace halfspace::script

#pragma once

#include "core/scenario/scenario.h"

#include <QStringList>

namespace halfspace {

struct CHeader {
    QByteArray text;    ///< UTF-8
    QString trial;      ///< what the simulator does with the header's checks, as a sentence
    bool works = true;  ///< in that run
    QString controller; ///< as "the gain" or "the law"
    QStringList notes;  ///< where the header differs from the scenario, or needs care
};

/// One rule, counted from 0, and the controller as a C99 header. Its opening comment repeats the trial and
/// the notes. Throws InputError, which names what a header cannot express.
CHeader makeCHeader(const Scenario& scenario, size_t rule);

} // namespace halfspace

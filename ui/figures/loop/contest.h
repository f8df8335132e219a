#pragma once

#include "ui/figures/loop/margin.h"
#include "ui/figures/loop/sketch.h"
#include "ui/results/model.h"

namespace halfspace {

/// A margin as two bars on one scale, in shares of their track. The lower one sends when it reaches the line.
struct Contest {
    double upper; ///< what the allowance is a share of
    double lower; ///< what is used; negative while the error helps
    double line;  ///< the allowance
    QString upperName;
    QString lowerName;
    QString lineName{};
    QString outcome{}; ///< whether V falls, where the two bars are the whole of V̇
};

/// `isExact` says that V̇ = −xᵀQx + 2vᵀe holds for the loop.
Contest contestOf(const Margin& margin, const RuleModel& rule, bool isExact);

void drawContest(const Sketch& sketch, const QRectF& area, const Contest& contest, Ink ink, bool fires);

} // namespace halfspace

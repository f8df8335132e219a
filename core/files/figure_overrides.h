#pragma once

#include "core/scenario/figure_settings.h"

#include <QString>

namespace halfspace {

/// Values as typed, by their keys within a figure's table, such as "y_min" or "plot2.title".
using FigureOverrides = std::map<QString, QString>;

/// Throws InputError, at that key.
FigureSettings withOverrides(FigureSettings figure, const FigureOverrides& overrides);

} // namespace halfspace

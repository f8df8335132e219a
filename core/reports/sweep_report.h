#pragma once

#include "core/sweep/sweep.h"

#include <QByteArray>

/// A sweep may have millions of runs, so its text is handed over in pieces.
namespace halfspace {

using TextSink = std::function<void(const QByteArray& utf8)>;

void writeSweepJson(const Scenario& scenario, const Sweep& sweep, const TextSink& write);
void writeSweepTable(const Scenario& scenario, const Sweep& sweep, const TextSink& write);

} // namespace halfspace

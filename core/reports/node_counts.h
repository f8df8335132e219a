#pragma once

#include "core/model/loop.h"
#include "core/sim/run.h"
#include "core/text/table.h"

#include <QJsonArray>

#include <span>

/// What a report tells of each node.
namespace halfspace {

/// Who sent at each event time, from 1.
QJsonArray jsonSenders(const Run& run);

/// The mean N of each node over the runs that finished, or that N itself for one run of any status.
Vector eventsOfNodes(const Loop& loop, std::span<const Outcome> runs);

/// Follows "Events" if there are several nodes. A few counts are listed, and of more only the range is given.
void addNodeColumn(Table& table, const Loop& loop, const std::vector<Vector>& counts);

} // namespace halfspace

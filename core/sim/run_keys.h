#pragma once

#include "core/keys/key.h"
#include "core/sim/run_settings.h"

/// The rows of the keys of a run, in the order of a written file.
namespace halfspace {

std::vector<Key> keysOf(Network& network);
std::vector<Key> keysOf(Sensor& sensor);
std::vector<Key> keysOf(Observer& observer);
std::vector<Key> keysOf(Disturbance& disturbance);
std::vector<Key> keysOf(Kick& kick);
std::vector<Key> keysOf(Setpoint& setpoint);
/// Those of the table [run] itself.
std::vector<Key> keysOf(RunSettings& run);

} // namespace halfspace

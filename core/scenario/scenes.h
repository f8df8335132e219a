#pragma once

#include "core/model/plant.h"

#include <cstdint>
#include <string>
#include <vector>

namespace halfspace {

/// What the loop view draws for the plant. All but the gauges have one input.
enum class Scene : std::uint8_t {
    Gauges,
    Pendulum, ///< the angle from upright, and its rate
    Cart,     ///< position and velocity; then, if it carries one, a pendulum's two states
    Spring,   ///< position and velocity
    Tanks,    ///< the levels, from the tank that is filled
    Motor     ///< angle, speed and perhaps current
};

/// As in a scenario file, in the order of Scene.
const std::vector<std::string>& sceneNames();

/// Gauges for any name that is not known.
Scene sceneNamed(const std::string& name);

/// What Scenario::scene holds for it.
std::string sceneValue(Scene scene);

/// The sizes that the scene needs, as "2 states and 1 input"; empty if the plant has them.
std::string unmetNeed(Scene scene, const Plant& plant);

} // namespace halfspace

#include "core/scenario/scenes.h"

#include <algorithm>

namespace halfspace {

const std::vector<std::string>& sceneNames() {
    static const std::vector<std::string> names{"gauges", "pendulum", "cart", "spring", "tanks", "motor"};
    return names;
}

Scene sceneNamed(const std::string& name) {
    const auto found = std::find(sceneNames().begin(), sceneNames().end(), name);
    return found == sceneNames().end() ? Scene::Gauges : static_cast<Scene>(found - sceneNames().begin());
}

std::string sceneValue(Scene scene) {
    return scene == Scene::Gauges ? "" : sceneNames()[static_cast<size_t>(scene)];
}

std::string unmetNeed(Scene scene, const Plant& plant) {
    const Index n = plant.states();
    const auto unless = [&](bool fits, const std::string& states) {
        return fits && plant.inputs() == 1 ? "" : states + " states and 1 input";
    };
    switch (scene) {
    case Scene::Gauges:
        return {};
    case Scene::Cart:
        return unless(n == 2 || n == 4, "2 or 4");
    case Scene::Tanks:
        return unless(n <= 4, "1 to 4");
    case Scene::Motor:
        return unless(n == 2 || n == 3, "2 or 3");
    default:
        return unless(n == 2, "2");
    }
}

} // namespace halfspace

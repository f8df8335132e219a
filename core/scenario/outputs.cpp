#include "core/scenario/outputs.h"

#include "core/linalg/linear_algebra.h"

#include <algorithm>

namespace halfspace {
namespace {

/// Noise that was given for other signals becomes one value for all: the largest.
void fitSensorNoise(Scenario& scenario) {
    Vector& noise = scenario.run.sensor.noise;
    const bool isOnStates = noise.size() == scenario.plant.states() && !scenario.run.observer.exists();
    if (noise.size() > 1 && noise.size() != scenario.plant.outputs() && !isOnStates)
        noise = Vector::Constant(1, noise.maxCoeff());
}

} // namespace

void putOutputMatrix(Scenario& scenario, const Matrix& c) {
    const Index n = scenario.plant.states();
    scenario.plant.C = identical(c, Matrix(Matrix::Identity(n, n))) ? Matrix() : c;
    if (scenario.run.observer.exists())
        scenario.run.observer.L.conservativeResizeLike(Matrix::Zero(n, scenario.plant.outputs()));
    fitSensorNoise(scenario);
}

void putObserverGain(Scenario& scenario, const Matrix& l) {
    scenario.run.observer.L = l;
    if (l.size() == 0)
        scenario.run.observer = {};
    fitSensorNoise(scenario);
}

Matrix withOutputCount(const Matrix& c, Index outputs) {
    Matrix more = c;
    more.conservativeResizeLike(Matrix::Zero(outputs, c.cols()));
    for (Index row = c.rows(), state = 0; row < outputs && state < c.cols(); ++state) {
        if (more.col(state).isZero(0))
            more(row++, state) = 1;
    }
    return more;
}

bool usesOutputs(const Scenario& scenario) {
    const Index noises = scenario.run.sensor.noise.size();
    return scenario.run.observer.exists() || scenario.controller.isDynamic() ||
           !scenario.run.setpoints.empty() || (noises > 1 && noises != scenario.plant.states()) ||
           std::any_of(scenario.rules.begin(), scenario.rules.end(), [](const Rule& rule) {
               return rule.on == Watched::Output || rule.when.find('C') != std::string::npos;
           });
}

} // namespace halfspace

#include "ui/results/split_agents.h"

#include "core/linalg/linear_algebra.h"

namespace halfspace {

UnstableLoop splitAgents(const Scenario& scenario) {
    const Matrix laplacian = laplacianOf(adjacencyOf(scenario.agents));
    const Index count = laplacian.rows();
    const Matrix each = Matrix::Identity(count, count);
    Scenario joint = makeScenario({kronecker(each, scenario.plant.A), kronecker(each, scenario.plant.B)},
                                  kronecker(laplacian, scenario.K));
    joint.run = scenario.run;
    UnstableLoop loop(joint);

    const Index size = scenario.plant.states();
    const Matrix apart = kronecker(orthogonalCompletion(Vector::Ones(count)).rightCols(count - 1),
                                   Matrix::Identity(size, size));
    loop.openPoles = eigenvalues(apart.transpose() * joint.plant.A * apart);
    loop.closedPoles = eigenvalues(apart.transpose() * loop.closedLoop * apart);
    loop.scenario = scenario;
    return loop;
}

double sizeAtSample(const UnstableLoop& loop, Index sample) {
    if (!loop.scenario.agents.exist())
        return loop.states.col(sample).stableNorm();
    const Matrix agents =
        loop.states.col(sample).reshaped(loop.scenario.plant.states(), loop.scenario.agents.size());
    return (agents.colwise() - agents.rowwise().mean()).norm();
}

} // namespace halfspace

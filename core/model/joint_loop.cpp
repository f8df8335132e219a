#include "core/model/joint_loop.h"

#include "core/base/input_error.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/stability.h"
#include "core/words/wording.h"

namespace halfspace {
namespace {

/// I ⊗ M.
Matrix repeated(Index count, const Matrix& m) {
    return kronecker(Matrix::Identity(count, count), m);
}

/// (I − 11ᵀ/N) ⊗ W, which weighs the distances from the mean.
Matrix weightOfDisagreement(Index count, const Matrix& weight) {
    return kronecker(Matrix::Identity(count, count).array() - 1 / static_cast<double>(count), weight);
}

/// U.
Matrix zeroSumBasis(Index count) {
    return orthogonalCompletion(Vector::Ones(count)).rightCols(count - 1);
}

Matrix withCorner(Matrix whole, const Matrix& corner) {
    whole.topLeftCorner(corner.rows(), corner.cols()) = corner;
    return whole;
}

std::string rightmostPoles(const Matrix& closedLoop) {
    const Poles poles = eigenvalues(closedLoop);
    return pretty(Poles(poles.head(poles[0].imag() > 0 ? 2 : 1)));
}

std::string agentsInWords(const std::vector<Index>& group) {
    std::string text = group.size() == 1 ? "agent " : "agents ";
    for (size_t i = 0; i < std::min<size_t>(group.size(), 6); ++i)
        text += (i == 0 ? "" : i + 1 == group.size() ? " and " : ", ") + std::to_string(group[i] + 1);
    return group.size() > 6 ? text + ", …" : text;
}

} // namespace

Feedback jointFeedback(const Plant& plant, const StateSpace& system) {
    const Index own = system.states();
    const Index size = plant.states() + own;
    Plant joint{withCorner(Matrix::Zero(size, size), plant.A), Matrix(size, plant.outputs())};
    joint.A.rightCols(own).topRows(plant.states()) = plant.B * system.C;
    joint.A.bottomRightCorner(own, own) = system.A;
    joint.B.topRows(plant.states()) = plant.B * system.D;
    joint.B.bottomRows(own) = system.B;
    return {joint, withCorner(Matrix::Zero(plant.outputs(), size), plant.outputMatrix())};
}

Feedback disagreementFeedback(const Plant& agent, const Matrix& k, const Matrix& adjacency) {
    const Matrix u = zeroSumBasis(adjacency.rows());
    return {{repeated(u.cols(), agent.A), repeated(u.cols(), agent.B)},
            kronecker(u.transpose() * laplacianOf(adjacency) * u, k)};
}

Loop makeCompensatedLoop(const Plant& plant, const ControllerSettings& controller, const Matrix& q) {
    const StateSpace system = realisation(controller, plant);
    const auto [joint, h] = jointFeedback(plant, system);
    const Index size = joint.states();
    if (!stabilises(joint, h))
        throw InputError(
            "The controller does not stabilise the plant: even with y known at all times, the loop has "
            "a pole at " +
                rightmostPoles(joint.A - joint.B * h) + ". It acts on r − y.",
            {controller.key()});

    const auto reduced =
        std::make_shared<const Loop>(makeLoop(joint, h, withCorner(Matrix::Identity(size, size), q)));
    Loop loop = *reduced;
    loop.plant = {joint.A, withCorner(Matrix::Zero(size, plant.inputs()), plant.B), h, plant.inputLimit,
                  plant.dynamics};
    loop.K = system.D * h;
    loop.compensator = system;
    loop.unit = plant;
    loop.reduced = reduced;
    return loop;
}

Loop makeAgentLoop(const Plant& agent, const Matrix& k, const Matrix& q, const Matrix& adjacency) {
    if (const NodeSignals groups = closedGroups(adjacency); groups.size() > 1)
        throw InputError(
            "The graph is not connected: no agent is heard by all, directly or not. Nothing from outside "
            "reaches " +
                agentsInWords(groups[0]) + ", nor " + agentsInWords(groups[1]) +
                ", so they cannot agree. Add a link between them.",
            {"agents.graph"});
    const Index count = adjacency.rows();
    const Matrix laplacian = laplacianOf(adjacency);
    const auto [apart, coupling] = disagreementFeedback(agent, k, adjacency);
    if (!stabilises(apart, coupling))
        throw InputError(
            "K does not bring the agents to agree: A − λBK must be Hurwitz for each eigenvalue λ ≠ 0 of "
            "the graph's Laplacian, but the disagreement has a pole at " +
                rightmostPoles(apart.A - apart.B * coupling) + ".",
            {"controller.K"});

    const auto reduced = std::make_shared<const Loop>(makeLoop(apart, coupling, repeated(count - 1, q)));
    const Matrix basis = kronecker(zeroSumBasis(count), Matrix::Identity(agent.states(), agent.states()));
    Loop loop = *reduced;
    loop.plant = {repeated(count, agent.A),
                  repeated(count, agent.B),
                  {},
                  agent.inputLimit.replicate(agent.inputLimit.size() > 1 ? count : 1, 1)};
    loop.K = kronecker(laplacian, k);
    loop.BK = kronecker(laplacian, agent.B * k);
    loop.closedLoop = loop.plant.A - loop.BK;
    loop.Q = weightOfDisagreement(count, symmetricPart(q));
    loop.P = symmetricPart(basis * reduced->P * basis.transpose());
    loop.PBK = loop.P * loop.BK;
    loop.bounds.sigmaMaxIsotropic /= spectralNorm(laplacian); // ‖e‖ ≤ σ‖z‖ ≤ σ‖L‖·‖ξ‖
    loop.nodes.resize(static_cast<size_t>(count));
    for (Index signal = 0; signal < loop.states(); ++signal)
        loop.nodes[static_cast<size_t>(signal / agent.states())].push_back(signal);
    loop.graph = adjacency;
    loop.unit = agent;
    loop.unitGain = k;
    loop.reduced = reduced;
    return loop;
}

CostWeights jointCost(const Loop& loop, CostWeights given) {
    const Index agents = loop.layout().agents;
    if (given.Q.size() > 0)
        given.Q = agents > 1 ? weightOfDisagreement(agents, symmetricPart(given.Q))
                             : withCorner(Matrix::Zero(loop.states(), loop.states()), symmetricPart(given.Q));
    given.R = given.R.isZero(0) ? Matrix() : repeated(agents, symmetricPart(given.R));
    return given;
}

} // namespace halfspace

#include "ui/document/agent_edits.h"

#include "core/base/input_error.h"
#include "core/base/limits.h"
#include "core/scenario/validation.h"
#include "core/words/round_numbers.h"

#include <numeric>

namespace halfspace {

namespace {

constexpr Index newAgent = -1;

/// Keeps the agents of those numbers, in that order. A new one has zero everywhere.
void regroup(Scenario& scenario, const std::vector<Index>& kept) {
    const Index size = scenario.plant.states();
    const auto rowsOf = [&](const Matrix& old) {
        Matrix rows = Matrix::Zero(std::ssize(kept), old.cols());
        for (Index i = 0; i < rows.rows(); ++i) {
            if (const Index from = kept[static_cast<size_t>(i)]; from != newAgent && from < old.rows())
                rows.row(i) = old.row(from);
        }
        return rows;
    };
    const auto regroupStates = [&](Vector& all) {
        const Matrix old = Matrix::Map(all.data(), size, all.size() / size).transpose();
        all = rowsOf(old).transpose().reshaped();
    };
    regroupStates(scenario.run.x0);
    for (Kick& kick : scenario.run.kicks)
        regroupStates(kick.by);
    for (Disturbance& disturbance : scenario.run.disturbances)
        regroupStates(disturbance.by);
    Agents& agents = scenario.agents;
    if (agents.offsets.size() > 0)
        agents.offsets = rowsOf(agents.offsets);
    if (agents.graph.size() > 0)
        agents.graph = rowsOf(rowsOf(agents.graph).transpose()).transpose();
    agents.count = agents.shape.empty() ? 0 : static_cast<int>(kept.size());
}

std::vector<Index> presentAgents(const Scenario& scenario) {
    std::vector<Index> numbers(static_cast<size_t>(scenario.agents.size()));
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
}

void requireRoomFor(const Scenario& scenario, Index agents) {
    if (agents * scenario.plant.states() > limits::states ||
        agents * scenario.plant.inputs() > limits::inputs)
        throw InputError("All agents together may have at most " + std::to_string(limits::states) +
                         " states, and as many inputs.");
}

} // namespace

Matrix drawnGraph(const Scenario& scenario) {
    const Agents& agents = scenario.agents;
    if (agents.shape.empty())
        return agents.graph.rows() == agents.graph.cols() ? agents.graph : Matrix();
    try {
        return adjacencyOf(agents);
    } catch (const InputError&) { // validation will say what is wrong
        return {};
    }
}

void makeAgents(Scenario& scenario) {
    constexpr Index count = 4;
    requireRoomFor(scenario, count);
    const Vector start = scenario.run.x0.head(scenario.plant.states());
    regroup(scenario, {0, newAgent, newAgent, newAgent});
    const Vector apart = start.isZero(0) ? Vector(Vector::Ones(start.size())) : start;
    scenario.run.x0 << start, -apart, apart / 2, Vector::Zero(start.size());
    scenario.agents.graph = Matrix::Zero(count, count);
    scenario.agents.graph.col(count - 1).head(count - 1).setOnes();
    scenario.nodes.clear();
    scenario.scene.clear();
    // The envelope rule needs one node.
    if (std::erase_if(scenario.rules, [](const Rule& rule) { return rule.kind == "envelope"; }) > 0) {
        scenario.study.baseline = 0;
        scenario.sweep.clear();
    }
    if (scenario.rules.empty())
        scenario.rules.emplace_back();
    validate(scenario);
}

void makeSinglePlant(Scenario& scenario) {
    regroup(scenario, {0});
    scenario.agents = {};
}

void addAgent(Scenario& scenario) {
    std::vector<Index> kept = presentAgents(scenario);
    const Index count = std::ssize(kept);
    requireRoomFor(scenario, count + 1);
    kept.push_back(newAgent);
    regroup(scenario, kept);
    // Each state starts a little beyond all the others', above and below in turn.
    auto starts = scenario.run.x0.reshaped(scenario.plant.states(), count + 1);
    for (Index state = 0; state < starts.rows(); ++state) {
        const double most = starts.row(state).head(count).maxCoeff();
        const double least = starts.row(state).head(count).minCoeff();
        const double step = (most - least) / static_cast<double>(count);
        starts(state, count) = roundedToDigits((count + state) % 2 == 0 ? most + step : least - step, 3);
    }
}

void removeAgent(Scenario& scenario, Index agent) {
    std::vector<Index> kept = presentAgents(scenario);
    std::erase(kept, agent);
    regroup(scenario, kept);
    if (kept.size() == 1)
        scenario.agents = {};
}

void setHearing(Scenario& scenario, Index hearer, Index sender, bool hears) {
    Matrix graph = drawnGraph(scenario);
    if ((graph(hearer, sender) != 0) == hears)
        return;
    graph(hearer, sender) = !hears ? 0 : graph.maxCoeff() > 0 ? graph.maxCoeff() : 1;
    scenario.agents = {.graph = graph, .offsets = scenario.agents.offsets};
}

void setGraphShape(Scenario& scenario, const std::string& shape) {
    scenario.agents = {.shape = shape,
                       .count = static_cast<int>(scenario.agents.size()),
                       .offsets = scenario.agents.offsets};
}

} // namespace halfspace

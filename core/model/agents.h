#pragma once

#include "core/base/matrix.h"

#include <string>
#include <vector>

namespace halfspace {

/// For each sensor node, the signals that it sends together, from 0.
using NodeSignals = std::vector<std::vector<Index>>;

/// Copies of one plant on a graph. Agent i applies uᵢ = −K Σⱼ aᵢⱼ(x̂ᵢ − x̂ⱼ), where x̂ is what has been
/// broadcast.
struct Agents {
    Matrix graph{};      ///< aᵢⱼ > 0 means that agent i hears agent j; empty if the graph has a name
    std::string shape{}; ///< "line", "ring", "star" or "complete"
    int count = 0;       ///< of a named graph
    Matrix offsets{};    ///< empty, or a row dᵢ for each agent with A·dᵢ = 0; pictures show xᵢ + dᵢ

    bool exist() const { return graph.size() > 0 || !shape.empty(); }
    /// 1 if there are none.
    Index size() const { return !exist() ? 1 : shape.empty() ? graph.rows() : count; }
};

inline const std::vector<std::string> graphShapes{"line", "ring", "star", "complete"};

/// The matrix of the aᵢⱼ. A star's centre is the first agent. Throws InputError unless it is square, has no
/// negative weight and no loop, and holds at least two agents.
Matrix adjacencyOf(const Agents& agents);

/// Starts that do not agree: agent i of N has i in each state, less the mean (N + 1)/2.
Vector spreadStarts(Index agents, Index states);

/// L = diag(Σⱼ aᵢⱼ) − A.
Matrix laplacianOf(const Matrix& adjacency);

/// The groups of agents that hear nobody outside their group, directly or not. The agents can agree only if
/// there is just one. A leader is such a group by itself.
NodeSignals closedGroups(const Matrix& adjacency);

} // namespace halfspace

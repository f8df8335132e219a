#include "core/model/agents.h"

#include "core/base/limits.h"
#include "core/words/checks.h"
#include "core/words/wording.h"

#include <algorithm>

namespace halfspace {
namespace {

const char* const graphKey = "agents.graph";

Matrix namedGraph(const std::string& shape, Index count) {
    if (std::find(graphShapes.begin(), graphShapes.end(), shape) == graphShapes.end())
        throw InputError("graph must be a matrix, or one of line, ring, star and complete.", {graphKey});
    if (count < 2)
        throw InputError("A " + shape + " graph needs agents.count, of at least 2.", {"agents.count"});
    requireCount(count, limits::states, "agents", "agents.count");
    return Matrix::NullaryExpr(count, count, [&](Index i, Index j) {
        const Index apart = std::abs(i - j);
        const bool isLink = shape == "complete" ? true
                            : shape == "star"   ? i == 0 || j == 0
                                                : apart == 1 || (shape == "ring" && apart == count - 1);
        return isLink && apart > 0 ? 1.0 : 0.0;
    });
}

} // namespace

Matrix adjacencyOf(const Agents& agents) {
    if (!agents.shape.empty())
        return namedGraph(agents.shape, agents.count);
    const Matrix& graph = agents.graph;
    if (graph.rows() != graph.cols())
        throw InputError("graph is " + sizeName(graph.rows(), graph.cols()) +
                             " but must be square, with a row and a column for each agent.",
                         {graphKey});
    requireShape(graph, graph.rows(), graph.rows(), graphKey, "square");
    if (graph.rows() < 2)
        throw InputError("graph must hold at least two agents.", {graphKey});
    if (agents.count != 0 && agents.count != graph.rows())
        throw InputError("count is " + std::to_string(agents.count) + " but the graph has " +
                             std::to_string(graph.rows()) + " agents.",
                         {"agents.count"});
    Index i = 0;
    Index j = 0;
    if (graph.minCoeff(&i, &j) < 0)
        throw InputError("graph has a negative weight: " + cellName(i, j) + " is " + pretty(graph(i, j)) +
                             ". Give the adjacency matrix, not the Laplacian.",
                         cellOf(graphKey, i, j));
    if (graph.diagonal().maxCoeff(&i) > 0)
        throw InputError("In graph, agent " + std::to_string(i + 1) +
                             " hears itself. The diagonal must be zero.",
                         cellOf(graphKey, i, i));
    return graph;
}

Vector spreadStarts(Index agents, Index states) {
    const double half = static_cast<double>(agents - 1) / 2;
    return Vector::LinSpaced(agents, -half, half).transpose().replicate(states, 1).reshaped();
}

Matrix laplacianOf(const Matrix& adjacency) {
    return Matrix(adjacency.rowwise().sum().asDiagonal()) - adjacency;
}

NodeSignals closedGroups(const Matrix& adjacency) {
    const Index count = adjacency.rows();
    Eigen::Array<bool, Eigen::Dynamic, Eigen::Dynamic> hears =
        (adjacency + Matrix::Identity(count, count)).array() > 0;
    for (Index via = 0; via < count; ++via) { // Warshall's transitive closure
        for (Index j = 0; j < count; ++j) {
            if (hears(via, j))
                hears.col(j) = hears.col(j) || hears.col(via);
        }
    }
    NodeSignals groups;
    for (Index i = 0; i < count; ++i) {
        std::vector<Index> heard;
        for (Index j = 0; j < count; ++j) {
            if (hears(i, j))
                heard.push_back(j);
        }
        if (heard.front() == i &&
            std::all_of(heard.begin(), heard.end(), [&](Index j) { return hears(j, i); }))
            groups.push_back(heard);
    }
    return groups;
}

} // namespace halfspace

#include "core/gate/onnx/graph_planner.h"

#include "core/base/input_error.h"
#include "core/gate/onnx/kernels.h"
#include "core/gate/onnx/operators.h"
#include "core/gate/onnx/stored_tensor.h"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

namespace halfspace::network {
namespace {

using Names = std::set<std::string_view>;

std::string joinedNames(const std::set<std::string>& names) {
    std::string text;
    for (const std::string& name : names) {
        if (text.size() > 200)
            return text + ", …";
        text += (text.empty() ? "" : ", ") + name;
    }
    return text;
}

template <class Part>
bool isStandard(const Part& part) {
    return part.domain().empty() || part.domain() == "ai.onnx";
}

const Operator* findOperator(const onnx::NodeProto& node) {
    for (const auto group : {arithmeticOperators(), reductionOperators(), layoutOperators()}) {
        for (const Operator& candidate : group) {
            if (candidate.name == node.op_type() && isStandard(node))
                return &candidate;
        }
    }
    return nullptr;
}

/// A file that does not say has the newest.
Index operatorSetOf(const onnx::ModelProto& model) {
    for (const onnx::OperatorSetIdProto& set : model.opset_import()) {
        if (isStandard(set))
            return set.version();
    }
    return std::numeric_limits<Index>::max();
}

class GraphPlanner {
public:
    GraphPlanner(Program& program, const onnx::ModelProto& model)
        : program_(program), graph_(model.graph()), operatorSet_(operatorSetOf(model)) {}

    const double* plan(const Tensor& state, Index inputs, Batch wanted) {
        findNeededNodes();
        checkOperators();
        readWeights();
        const Index batch = feed(state, wanted);
        for (const onnx::NodeProto* node : nodes_)
            planNode(*node);
        const std::string& name = graph_.output(0).name();
        const Tensor& output = valueOf(name);
        if (output.size() != batch * inputs || (batch > 1 && output.shape[0] != batch && output.rank() > 1))
            throw InputError("The network's output “" + printable(name) + "” has the width " +
                             std::to_string(output.size() / batch) + " (shape " + describe(output.shape) +
                             "), but the plant has " + counted(inputs, "input") + '.');
        return output.data;
    }

private:
    /// The specification has the nodes in topological order, so one pass backwards finds them all.
    void findNeededNodes() {
        needed_.insert(graph_.output(0).name());
        const auto isNeeded = [&](const std::string& name) {
            return !name.empty() && needed_.contains(name);
        };
        for (int i = graph_.node_size() - 1; i >= 0; --i) {
            const onnx::NodeProto& node = graph_.node(i);
            if (std::any_of(node.output().begin(), node.output().end(), isNeeded)) {
                nodes_.push_back(&node);
                needed_.insert(node.input().begin(), node.input().end());
            }
        }
        std::reverse(nodes_.begin(), nodes_.end());
    }

    void checkOperators() const {
        std::set<std::string> unknown;
        for (const onnx::NodeProto* node : nodes_) {
            if (findOperator(*node) == nullptr)
                unknown.insert(
                    printable(isStandard(*node) ? node->op_type() : node->domain() + '.' + node->op_type()));
        }
        if (!unknown.empty())
            throw InputError(std::string("The network uses the unsupported operator") +
                             (unknown.size() > 1 ? "s " : " ") + joinedNames(unknown) + '.');
    }

    void readWeights() {
        const auto read = [&](const std::string& name, const auto& stored) {
            weights_.insert(name);
            if (needed_.contains(name))
                define(name, readTensor(program_, stored));
        };
        for (const onnx::TensorProto& stored : graph_.initializer())
            read(stored.name(), stored);
        for (const onnx::SparseTensorProto& stored : graph_.sparse_initializer())
            read(stored.values().name(), stored);
    }

    /// Gives the state to the one input that is no weight, and returns the batch size.
    Index feed(const Tensor& state, Batch wanted) {
        const onnx::ValueInfoProto* chosen = nullptr;
        std::set<std::string> used;
        for (const onnx::ValueInfoProto& input : graph_.input()) {
            if (weights_.contains(input.name()))
                continue;
            if (needed_.contains(input.name()))
                used.insert("“" + printable(input.name()) + "”");
            if (chosen == nullptr || needed_.contains(input.name()))
                chosen = &input;
        }
        if (chosen == nullptr)
            throw InputError("The network has no input for the state.");
        if (used.size() > 1)
            throw InputError("The network needs " + std::to_string(used.size()) + " inputs (" +
                             joinedNames(used) + "), but a policy gets only one, the state.");
        const StateInput fit = fitState(*chosen, state.size(), wanted);
        define(chosen->name(), reshaped(broadcast(program_, state, {fit.batch, state.size()}), fit.shape));
        return fit.batch;
    }

    void planNode(const onnx::NodeProto& node) {
        try {
            std::vector<const Tensor*> inputs;
            for (const std::string& name : node.input())
                inputs.push_back(name.empty() ? nullptr : &valueOf(name));
            const Operator& kind = *findOperator(node);
            for (int i = 0; i < node.output_size(); ++i) {
                if (node.output(i).empty() || !needed_.contains(node.output(i)))
                    continue;
                if (i > 0 && !kind.hasManyOutputs)
                    throw InputError("Only its first output is supported.");
                define(node.output(i), kind.plan(Node(node, inputs, i, operatorSet_, program_)));
            }
        } catch (const InputError& error) {
            throw InputError(node.op_type() + " node “" +
                             printable(node.name().empty() ? node.output(0) : node.name()) +
                             "”: " + error.what());
        }
    }

    void define(std::string_view name, Tensor value) {
        if (!values_.emplace(name, std::move(value)).second)
            throw InputError("The file is damaged: “" + printable(name) + "” is defined twice.");
    }

    const Tensor& valueOf(std::string_view name) const {
        const auto found = values_.find(name);
        if (found == values_.end())
            throw InputError("The file is damaged: “" + printable(name) + "” is used before it is defined.");
        return found->second;
    }

    Program& program_;
    const onnx::GraphProto& graph_;
    Index operatorSet_;
    Names needed_;
    Names weights_;
    std::vector<const onnx::NodeProto*> nodes_;
    std::map<std::string_view, Tensor> values_;
};

} // namespace

const double* planGraph(Program& program, const onnx::ModelProto& model, const Tensor& state, Index inputs,
                        Batch batch) {
    return GraphPlanner(program, model).plan(state, inputs, batch);
}

} // namespace halfspace::network

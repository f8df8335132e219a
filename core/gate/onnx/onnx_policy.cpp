#include "core/gate/onnx/onnx_policy.h"

#include "core/base/input_error.h"
#include "core/gate/onnx/external_weights.h"
#include "core/gate/onnx/graph_planner.h"
#include "core/gate/onnx/model_parser.h"

#include <algorithm>

namespace halfspace {
namespace {

class OnnxPolicy final : public Policy {
public:
    OnnxPolicy(const onnx::ModelProto& model, std::size_t fileBytes, Index states, Index inputs,
               network::Batch batch)
        : program_(fileBytes), state_(program_.allocate(states)),
          proposal_(network::planGraph(
              program_, model, {.shape = {states}, .data = state_, .constant = false}, inputs, batch)) {}

    void propose(const Observation& seen, Vector& input) override {
        std::copy_n(seen.state.data(), seen.state.size(), state_);
        program_.run();
        std::copy_n(proposal_, input.size(), input.data());
    }

private:
    network::Program program_;
    double* state_;
    const double* proposal_;
};

} // namespace

bool readsOnnx() {
    return true;
}

std::unique_ptr<Policy> readOnnxPolicy(std::string_view bytes, Index states, Index inputs,
                                       const WeightFiles& files) {
    onnx::ModelProto model = network::parseModel(bytes);
    const std::size_t size =
        bytes.size() + (files ? network::takeInWeights(*model.mutable_graph(), files) : 0);
    const auto plan = [&](network::Batch batch) {
        return std::make_unique<OnnxPolicy>(model, size, states, inputs, batch);
    };
    // One row is quickest, but an export with a fixed batch size may have that size in its constants too.
    try {
        return plan(network::Batch::One);
    } catch (const InputError&) {
        return plan(network::Batch::AsExported);
    }
}

} // namespace halfspace

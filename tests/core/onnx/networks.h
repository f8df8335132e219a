#pragma once

#include "core/base/input_error.h"
#include "core/gate/onnx/onnx_policy.h"

#include <onnx/defs/parser.h>

#include <QString>

namespace halfspace::test {

using Numbers = std::vector<double>;

/// A model from ONNX's own text syntax. The output is y, and `weights` lists the initializers.
inline onnx::ModelProto modelOf(const std::string& input, const std::string& weights,
                                const std::string& nodes) {
    const std::string text = "g (" + input + ") => (float[] y) " +
                             (weights.empty() ? "" : '<' + weights + '>') + " {" + nodes + '}';
    onnx::ModelProto model;
    const auto status = onnx::OnnxParser::Parse(*model.mutable_graph(), text.c_str());
    if (!status.IsOK())
        qFatal("%s", status.ErrorMessage().c_str());
    return model;
}

inline Numbers proposalOf(Policy& policy, const Numbers& x, Index inputs) {
    const Vector state = Eigen::Map<const Vector>(x.data(), std::ssize(x));
    Vector input(inputs);
    policy.propose({state, input}, input);
    return {input.data(), input.data() + inputs};
}

/// Empty if the network gives `expected` at x, else what it does instead.
inline QString mismatch(const std::string& bytes, const Numbers& x, const Numbers& expected,
                        double tolerance = 1e-14) {
    try {
        const auto policy = readOnnxPolicy(bytes, std::ssize(x), std::ssize(expected));
        proposalOf(*policy, Numbers(x.size(), 7), std::ssize(expected)); // must leave no trace
        const Numbers actual = proposalOf(*policy, x, std::ssize(expected));
        for (std::size_t i = 0; i < expected.size(); ++i) {
            const bool close = std::isfinite(expected[i]) &&
                               std::abs(actual[i] - expected[i]) <= tolerance * std::abs(expected[i]);
            if (!close && actual[i] != expected[i] && !(std::isnan(actual[i]) && std::isnan(expected[i])))
                return QString("entry %1 is %2, not %3")
                    .arg(i)
                    .arg(actual[i], 0, 'g', 17)
                    .arg(expected[i], 0, 'g', 17);
        }
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

inline QString mismatch(const onnx::ModelProto& model, const Numbers& x, const Numbers& expected) {
    return mismatch(model.SerializeAsString(), x, expected);
}

} // namespace halfspace::test

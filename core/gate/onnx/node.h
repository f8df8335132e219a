#pragma once

#include "core/gate/onnx/program.h"

#include <onnx/onnx_pb.h>

#include <optional>
#include <span>

namespace halfspace::network {

/// One node of the graph, as its operator sees it. What is missing or of the wrong type throws InputError.
class Node {
public:
    /// An omitted input is null.
    Node(const onnx::NodeProto& stored, std::span<const Tensor* const> inputs, Index outputIndex,
         Index operatorSet, Program& program)
        : stored_(stored), inputs_(inputs), outputIndex_(outputIndex), operatorSet_(operatorSet),
          program_(program) {}

    /// The output that is wanted.
    Index outputIndex() const { return outputIndex_; }
    Index outputCount() const { return stored_.output_size(); }
    Index operatorSet() const { return operatorSet_; }
    Program& program() const { return program_; }

    Index inputCount() const { return std::ssize(inputs_); }
    bool hasInput(Index position) const { return position < inputCount() && inputs_[position] != nullptr; }
    const Tensor& input(Index position) const;

    /// Null if the node has none of this name.
    const onnx::AttributeProto* attribute(std::string_view name,
                                          onnx::AttributeProto::AttributeType type) const;
    double real(std::string_view name, double otherwise) const;
    Index integer(std::string_view name, std::optional<Index> otherwise = {}) const;

    /// One of the words; by default the first.
    std::string choice(std::string_view name, std::initializer_list<std::string_view> words) const;

    /// A list that older operator sets give as an attribute, and newer ones as a constant input.
    std::optional<Shape> optionalList(std::string_view name, Index position) const;
    Shape list(std::string_view name, Index position) const;

private:
    const onnx::NodeProto& stored_;
    std::span<const Tensor* const> inputs_;
    Index outputIndex_;
    Index operatorSet_;
    Program& program_;
};

} // namespace halfspace::network

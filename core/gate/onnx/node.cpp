#include "core/gate/onnx/node.h"

#include "core/base/input_error.h"

#include <algorithm>

namespace halfspace::network {
namespace {

/// Files write "to the end" as the largest int64. This is as far past any axis, and safe to add to.
Index boundedIndex(double value) {
    return static_cast<Index>(std::clamp(value, -1e9, 1e9));
}

} // namespace

const Tensor& Node::input(Index position) const {
    if (!hasInput(position))
        throw InputError("Its input " + std::to_string(position + 1) + " is missing.");
    return *inputs_[position];
}

const onnx::AttributeProto* Node::attribute(std::string_view name,
                                            onnx::AttributeProto::AttributeType type) const {
    if (stored_.attribute_size() > 100)
        throw InputError("It has over 100 attributes.");
    for (const onnx::AttributeProto& found : stored_.attribute()) {
        if (found.name() != name)
            continue;
        if (found.type() != type)
            throw InputError("Its attribute “" + found.name() + "” must have the type " +
                             onnx::AttributeProto::AttributeType_Name(type) + '.');
        return &found;
    }
    return nullptr;
}

double Node::real(std::string_view name, double otherwise) const {
    const auto* found = attribute(name, onnx::AttributeProto::FLOAT);
    return found != nullptr ? found->f() : otherwise;
}

Index Node::integer(std::string_view name, std::optional<Index> otherwise) const {
    if (const auto* found = attribute(name, onnx::AttributeProto::INT))
        return boundedIndex(static_cast<double>(found->i()));
    if (!otherwise)
        throw InputError("Its attribute “" + std::string(name) + "” is missing.");
    return *otherwise;
}

std::string Node::choice(std::string_view name, std::initializer_list<std::string_view> words) const {
    const auto* found = attribute(name, onnx::AttributeProto::STRING);
    if (found == nullptr)
        return std::string(*words.begin());
    if (std::find(words.begin(), words.end(), found->s()) == words.end())
        throw InputError("Its “" + std::string(name) + "” cannot be “" + printable(found->s()) + "”.");
    return found->s();
}

std::optional<Shape> Node::optionalList(std::string_view name, Index position) const {
    Shape values;
    if (const auto* found = attribute(name, onnx::AttributeProto::INTS)) {
        program_.reserve(found->ints_size());
        for (const std::int64_t value : found->ints())
            values.push_back(boundedIndex(static_cast<double>(value)));
        return values;
    }
    if (!hasInput(position))
        return std::nullopt;
    const Tensor& given = input(position);
    const double* end = given.data + given.size();
    program_.reserve(given.size());
    if (!given.constant ||
        std::any_of(given.data, end, [](double value) { return value != std::trunc(value); }))
        throw InputError("Its “" + std::string(name) +
                         "” must be whole numbers that do not depend on the state.");
    std::transform(given.data, end, std::back_inserter(values), boundedIndex);
    return values;
}

Shape Node::list(std::string_view name, Index position) const {
    if (std::optional<Shape> values = optionalList(name, position))
        return *std::move(values);
    throw InputError("Its “" + std::string(name) + "” is missing.");
}

} // namespace halfspace::network

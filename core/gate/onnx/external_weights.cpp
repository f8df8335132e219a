#include "core/gate/onnx/external_weights.h"

#include "core/base/input_error.h"
#include "core/base/limits.h"
#include "core/gate/onnx/program.h"

#include <charconv>
#include <map>

namespace halfspace::network {
namespace {

std::string_view externalBytes(const onnx::TensorProto& stored, const WeightFiles& files) {
    std::map<std::string, std::string> entries;
    for (const auto& entry : stored.external_data())
        entries[entry.key()] = entry.value();
    const std::string& location = entries["location"];
    try {
        const std::string_view file = files(location);
        const auto amount = [&](const char* key, std::size_t otherwise, std::size_t most) {
            const std::string& text = entries[key];
            std::size_t value = otherwise;
            const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
            if (!text.empty() && (error != std::errc() || end != text.data() + text.size() || value > most))
                throw InputError("They lie outside it, so it is cut short or belongs to another network.");
            return value;
        };
        const std::string_view rest = file.substr(amount("offset", 0, file.size()));
        return rest.substr(0, amount("length", rest.size(), rest.size()));
    } catch (const InputError& error) {
        throw InputError("The weights “" + printable(stored.name()) + "” are in the file “" +
                         printable(location) + "”. " + error.what());
    }
}

} // namespace

std::size_t takeInWeights(onnx::GraphProto& graph, const WeightFiles& files) {
    std::size_t total = 0;
    const auto takeIn = [&](onnx::TensorProto& stored) {
        if (stored.data_location() != onnx::TensorProto::EXTERNAL)
            return;
        const std::string_view bytes = externalBytes(stored, files);
        total += bytes.size();
        if (total > limits::policyBytes)
            throw InputError("The weights pass the limit of 64 MB for a policy.");
        stored.set_raw_data(std::string(bytes));
        stored.clear_data_location();
    };
    for (onnx::TensorProto& stored : *graph.mutable_initializer())
        takeIn(stored);
    for (onnx::NodeProto& node : *graph.mutable_node()) {
        for (onnx::AttributeProto& attribute : *node.mutable_attribute()) {
            if (attribute.has_t())
                takeIn(*attribute.mutable_t());
        }
    }
    return total;
}

} // namespace halfspace::network

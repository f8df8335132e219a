#include "core/gate/onnx/state_input.h"

#include "core/base/input_error.h"
#include "core/gate/onnx/stored_tensor.h"

namespace halfspace::network {

std::string counted(Index count, const std::string& noun) {
    return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

StateInput fitState(const onnx::ValueInfoProto& input, Index states, Batch wanted) {
    const std::string subject = "The network's input “" + printable(input.name()) + "” ";
    const auto& type = input.type().tensor_type();
    if (type.elem_type() != onnx::TensorProto::FLOAT && type.elem_type() != onnx::TensorProto::DOUBLE &&
        type.elem_type() != onnx::TensorProto::FLOAT16)
        throw InputError(subject + "has the type " + typeName(type.elem_type()) +
                         ", but the state needs FLOAT, DOUBLE or FLOAT16.");
    if (!type.has_shape())
        return {{1, states}};

    // A symbolic length is 1, but for a last one that is needed to hold the state.
    Shape shape;
    bool endsOpen = false;
    for (const auto& axis : type.shape().dim()) {
        endsOpen = axis.dim_value() <= 0;
        shape.push_back(endsOpen ? 1 : axis.dim_value());
    }
    if (endsOpen && sizeOf(shape) == 1)
        shape.back() = states;
    const Index size = sizeOf(shape);
    const bool isColumn = size == states && !shape.empty() && shape[0] == states;
    const Index batch = shape.size() < 2 || isColumn ? 1 : shape[0];
    if (size != batch * states)
        throw InputError(subject + "has the width " + std::to_string(size / batch) + " (shape " +
                         describe(shape) + "), but the plant has " + counted(states, "state") + '.');
    if (batch == 1 || wanted == Batch::AsExported)
        return {shape, batch};
    shape[0] = 1;
    return {shape};
}

} // namespace halfspace::network

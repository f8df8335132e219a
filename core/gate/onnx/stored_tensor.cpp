#include "core/gate/onnx/stored_tensor.h"

#include "core/base/input_error.h"

#include <bit>

namespace halfspace::network {
namespace {

[[noreturn]] void refuseTensor(const onnx::TensorProto& stored, const std::string& cause) {
    const std::string name = stored.name().empty() ? "" : "“" + printable(stored.name()) + "” ";
    throw InputError("The tensor " + name + cause + '.');
}

/// Entries lie in `raw_data`, little-endian, or else in the field of their type.
template <class Number, class Bits, class Field>
Tensor readEntries(Program& program, const onnx::TensorProto& stored, const Field& field) {
    Shape shape(stored.dims().begin(), stored.dims().end());
    const Index size = sizeOf(shape);
    const std::string& raw = stored.raw_data();
    if (raw.empty() ? field.size() != size : raw.size() != size * sizeof(Bits))
        refuseTensor(stored, "is damaged: its data do not match its shape " + describe(shape));
    double* data = program.allocate(size);
    for (int i = 0; i < size; ++i) {
        Bits bits = 0;
        if (!raw.empty()) {
            for (std::size_t byte = 0; byte < sizeof(Bits); ++byte)
                bits |= Bits{static_cast<unsigned char>(raw[i * sizeof(Bits) + byte])} << (8 * byte);
        } else if constexpr (sizeof(field[i]) == sizeof(Bits)) {
            bits = std::bit_cast<Bits>(field[i]);
        } else {
            bits = static_cast<Bits>(field[i]); // a half's bits, in an int32
        }
        data[i] = static_cast<double>(Eigen::numext::bit_cast<Number>(bits));
    }
    return {std::move(shape), data, true, std::is_integral_v<Number>};
}

} // namespace

std::string typeName(Index type) {
    const auto code = static_cast<int>(type);
    return code == type && onnx::TensorProto::DataType_IsValid(code) ? onnx::TensorProto::DataType_Name(code)
                                                                     : std::to_string(type);
}

Tensor readTensor(Program& program, const onnx::TensorProto& stored) {
    if (stored.data_location() == onnx::TensorProto::EXTERNAL)
        refuseTensor(stored, "has its weights in an external file. Export the network as one file "
                             "(in PyTorch, with external_data=False)");
    switch (stored.data_type()) {
    case onnx::TensorProto::FLOAT16:
        return readEntries<Eigen::half, std::uint16_t>(program, stored, stored.int32_data());
    case onnx::TensorProto::FLOAT:
        return readEntries<float, std::uint32_t>(program, stored, stored.float_data());
    case onnx::TensorProto::DOUBLE:
        return readEntries<double, std::uint64_t>(program, stored, stored.double_data());
    case onnx::TensorProto::INT32:
        return readEntries<std::int32_t, std::uint32_t>(program, stored, stored.int32_data());
    case onnx::TensorProto::INT64:
        return readEntries<std::int64_t, std::uint64_t>(program, stored, stored.int64_data());
    default:
        refuseTensor(stored, "has the type " + typeName(stored.data_type()) + ", which is not supported");
    }
}

Tensor readTensor(Program& program, const onnx::SparseTensorProto& stored) {
    const Tensor values = readTensor(program, stored.values());
    const Tensor indices = readTensor(program, stored.indices());
    const Shape shape(stored.dims().begin(), stored.dims().end());
    const Index size = sizeOf(shape);
    // Each value has one coordinate for each axis, or one position in the flattened tensor.
    const Shape lengths = indices.rank() == 2 ? shape : Shape{size};
    if (!indices.integer || indices.size() != values.size() * std::ssize(lengths))
        refuseTensor(stored.values(), "is damaged: its indices do not match its values");
    double* data = program.allocate(size);
    const double* index = indices.data;
    for (Index i = 0; i < values.size(); ++i) {
        Index position = 0;
        for (const Index length : lengths) {
            if (*index < 0 || *index >= static_cast<double>(length))
                refuseTensor(stored.values(), "is damaged: an index lies outside its shape");
            position = position * length + static_cast<Index>(*index++);
        }
        data[position] = values.data[i];
    }
    return {shape, data, true, values.integer};
}

} // namespace halfspace::network

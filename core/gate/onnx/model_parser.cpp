#include "core/gate/onnx/model_parser.h"

#include "core/base/input_error.h"
#include "core/base/limits.h"

#include <google/protobuf/descriptor.h>
#include <google/protobuf/io/coded_stream.h>

namespace halfspace::network {
namespace {

namespace protobuf = google::protobuf;

/// Two bytes of a file can make protobuf allocate hundreds, so the cost of parsing is estimated beforehand.
class ParsingCost {
public:
    explicit ParsingCost(std::string_view bytes)
        : stream_(reinterpret_cast<const std::uint8_t*>(bytes.data()), static_cast<int>(bytes.size())) {}

    /// Walks the fields of one message. False if they are damaged.
    bool addMessage(const protobuf::Descriptor& message) {
        enum WireType { Varint = 0, Fixed64 = 1, Delimited = 2, Fixed32 = 5 };
        while (stream_.BytesUntilLimit() > 0) {
            const std::uint32_t tag = stream_.ReadTag();
            std::uint64_t value = 0;
            bool sound = false;
            add(16);
            switch (tag % 8) {
            case Varint:
                sound = tag != 0 && stream_.ReadVarint64(&value);
                break;
            case Fixed64:
                sound = stream_.Skip(8);
                break;
            case Delimited:
                sound = addDelimited(message.FindFieldByNumber(static_cast<int>(tag / 8)));
                break;
            case Fixed32:
                sound = stream_.Skip(4);
                break;
            default:
                break;
            }
            if (!sound)
                return false;
        }
        return true;
    }

private:
    bool addDelimited(const protobuf::FieldDescriptor* field) {
        using Field = protobuf::FieldDescriptor;
        int length = 0;
        if (!stream_.ReadVarintSizeAsInt(&length) || length > stream_.BytesUntilLimit())
            return false;
        add(256);
        const Field::Type type = field != nullptr ? field->type() : Field::TYPE_BYTES;
        if (type == Field::TYPE_INT32 || type == Field::TYPE_INT64 || type == Field::TYPE_UINT64)
            add(std::int64_t{8} * length); // packed, at one byte or more each
        if (type != Field::TYPE_MESSAGE)
            return stream_.Skip(length);
        const auto [outer, depthLeft] = stream_.IncrementRecursionDepthAndPushLimit(length);
        if (depthLeft < 0 || !addMessage(*field->message_type()))
            return false;
        stream_.PopLimit(outer);
        stream_.DecrementRecursionDepth();
        return true;
    }

    void add(std::int64_t bytes) {
        total_ += bytes;
        if (total_ > 2 * limits::policyBytes)
            throw InputError("The file has so many parts that it passes the limit on memory for a policy.");
    }

    protobuf::io::CodedInputStream stream_;
    std::int64_t total_ = 0;
};

} // namespace

onnx::ModelProto parseModel(std::string_view bytes) {
    if (std::ssize(bytes) > limits::policyBytes)
        throw InputError("The file passes the limit of 64 MB for a policy.");
    if (bytes.empty())
        throw InputError("The file is empty, not an ONNX model.");
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\x89HDF"))
        throw InputError("The file is an archive, such as a PyTorch or Keras checkpoint. Export it to ONNX.");
    if (bytes.starts_with("version https://git-lfs"))
        throw InputError("The file is a Git LFS pointer. Fetch the ONNX model with git lfs pull.");
    onnx::ModelProto model;
    if (!ParsingCost(bytes).addMessage(*onnx::ModelProto::descriptor()) ||
        !model.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())))
        throw InputError("The file is damaged, or is not an ONNX model.");
    if (model.graph().output().empty())
        throw InputError("The file is damaged, or is not an ONNX model: it has no graph with an output.");
    return model;
}

} // namespace halfspace::network

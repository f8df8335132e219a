// Stands in for the folder above where ONNX and protobuf are not installed.
#include "core/gate/onnx/onnx_policy.h"

#include "core/base/input_error.h"

namespace halfspace {

bool readsOnnx() {
    return false;
}

std::unique_ptr<Policy> readOnnxPolicy(std::string_view /*bytes*/, Index /*states*/, Index /*inputs*/,
                                       const WeightFiles& /*files*/) {
    throw InputError("This Halfspace was built without the ONNX library, so it cannot read networks from "
                     "files. The built-in policies work, the trained network among them.");
}

} // namespace halfspace

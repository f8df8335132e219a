// Any bytes are refused with an InputError, or give a policy whose proposal depends on the state alone.
#include "core/base/input_error.h"
#include "core/gate/onnx/onnx_policy.h"

#include <cmath>
#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace halfspace;
    std::unique_ptr<Policy> policy;
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    try {
        policy = readOnnxPolicy(bytes, 2, 1, [&](const std::string& /*location*/) { return bytes; });
    } catch (const InputError&) {
        return 0;
    }
    const auto proposalAt = [&](double x1, double x2) {
        Vector state(2);
        state << x1, x2;
        Vector input(1);
        policy->propose({state, input}, input);
        return input(0);
    };
    const double first = proposalAt(4, -3);
    proposalAt(1e300, NAN);
    const double again = proposalAt(4, -3);
    if (first != again && !(std::isnan(first) && std::isnan(again)))
        std::abort();
    return 0;
}

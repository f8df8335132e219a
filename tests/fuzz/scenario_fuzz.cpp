// Any text is refused with an InputError, or gives a scenario that survives being written and read again.
#include "core/base/input_error.h"
#include "core/files/scenario_reader.h"
#include "core/files/scenario_writer.h"

#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace halfspace;
    const QString text = QString::fromUtf8(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size));
    const ReadOptions options{.checks = size % 2 == 0 ? Checks::All : Checks::Shapes};
    Scenario scenario;
    try {
        scenario = parseScenario(text, options).scenario;
    } catch (const InputError&) {
        return 0;
    }
    // A refusal here is a finding too. Unchecked values may be NaN, so for them only the texts are compared.
    const QString written = writeScenario(scenario);
    const Scenario again = parseScenario(written, options).scenario;
    if (writeScenario(again) != written || (options.checks == Checks::All && again != scenario))
        std::abort();
    return 0;
}

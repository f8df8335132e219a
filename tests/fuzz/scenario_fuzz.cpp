// Any text is refused with an InputError, or gives a scenario that survives being written and read again.
#include "core/io/scenario_reader.h"
#include "core/io/scenario_writer.h"
#include "core/model/input_error.h"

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
    // Numbers are written exactly, so equal texts mean equal scenarios. A refusal here is a finding too.
    const QString written = writeScenario(scenario);
    if (writeScenario(parseScenario(written, options).scenario) != written)
        std::abort();
    return 0;
}

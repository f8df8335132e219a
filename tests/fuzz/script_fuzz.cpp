// Any text is refused with an InputError, or gives loops whose matrices are finite and fit together.
#include "core/base/input_error.h"
#include "core/import/script/script_reader.h"

#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace halfspace;
    const QString text = QString::fromUtf8(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size));
    try {
        for (const LoopReading& loop : readLoopsOfScript(text, dialectOfScript(text))) {
            const Plant& plant = loop.plant;
            if (plant.states() == 0 || plant.A.cols() != plant.states() || plant.B.rows() != plant.states() ||
                loop.K.rows() != plant.inputs() || loop.K.cols() != plant.states() || !plant.A.allFinite() ||
                !plant.B.allFinite() || !loop.K.allFinite())
                std::abort();
        }
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}

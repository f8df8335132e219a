// Any bytes are refused with an InputError, or give matrices within the limits.
#include "core/base/input_error.h"
#include "core/base/limits.h"
#include "core/data/data_file.h"

#include <QTemporaryFile>

#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace halfspace;
    QTemporaryFile file;
    if (!file.open() || file.write(reinterpret_cast<const char*>(data), static_cast<qint64>(size)) < 0)
        std::abort();
    file.close();
    try {
        for (const NamedMatrix& matrix : readDataFile(file.fileName()).matrices) {
            if (matrix.value.size() == 0 ||
                std::max(matrix.value.rows(), matrix.value.cols()) > limits::states)
                std::abort();
        }
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}

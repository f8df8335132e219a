// Any bytes are refused with an InputError, or give finite matrices within the limits that survive being
// written and read again.
#include "core/base/input_error.h"
#include "core/base/limits.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/text/matrix_writer.h"
#include "core/text/text_file.h"

#include <cmath>
#include <cstdint>
#include <cstdlib>

namespace {

using namespace halfspace;

template <class Action>
bool isAccepted(Action action) {
    try {
        action();
        return true;
    } catch (const InputError&) {
        return false;
    }
}

bool isSound(const Matrix& matrix, MatrixSyntax syntax) {
    if (matrix.size() == 0 || matrix.rows() > limits::states || matrix.cols() > limits::states ||
        !matrix.allFinite())
        return false;
    Matrix again;
    return isAccepted([&] { again = readMatrix(writeMatrix(matrix, syntax)).value; }) &&
           again.rows() == matrix.rows() && again.cols() == matrix.cols() && again == matrix;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const QByteArray bytes(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size));
    // What is no text as a file can still arrive by pasting.
    QString text = QString::fromUtf8(bytes);
    isAccepted([&] { text = decodeText(bytes); });

    double number = 0;
    std::vector<MatrixReading> readings;
    isAccepted([&] { number = readNumber(text); });
    isAccepted([&] { readings = readMatrices(text, {"A", "B", "K", "Q", "x0"}); });
    isAccepted([&] { readings = readMatrices(text); });
    if (!std::isfinite(number) ||
        (!readings.empty() && !isSound(readings.back().value, static_cast<MatrixSyntax>(size % 4))))
        std::abort();
    return 0;
}

// Linked into every program on Windows, to mend two faults of MinGW's GCC.
#include <QByteArray>

#include <cmath>

#if defined(__MINGW32__) && !defined(__clang__)
namespace {

// Qt keeps the stack of compiled regular expressions in a thread_local, which is freed before its destructor
// is called. Any std::thread that had matched one could crash as it ended, so they are interpreted.
[[maybe_unused]] const bool regularExpressionsAreInterpreted = qputenv("QT_ENABLE_REGEXP_JIT", "0");

} // namespace

// The library's own takes whole powers by repeated products, which makes 10^-2 into 0.010000000000000002.
extern "C" double pow(double base, double exponent) {
    return static_cast<double>(std::pow(static_cast<long double>(base), static_cast<long double>(exponent)));
}
#endif

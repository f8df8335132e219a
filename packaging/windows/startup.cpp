// Linked into every program on Windows.
#include <QByteArray>

#if defined(__MINGW32__) && !defined(__clang__)
namespace {

// Qt keeps the stack of compiled regular expressions in a thread_local, which MinGW's GCC frees before it
// calls the destructor. Any std::thread that had matched one could crash as it ended, so they are
// interpreted.
[[maybe_unused]] const bool regularExpressionsAreInterpreted = qputenv("QT_ENABLE_REGEXP_JIT", "0");

} // namespace
#endif

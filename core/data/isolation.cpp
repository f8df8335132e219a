#include "core/data/isolation.h"

#include "core/base/input_error.h"
#include "core/data/values.h"

#include <QDataStream>
#include <QFile>

#ifdef Q_OS_UNIX

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <system_error>

namespace halfspace::datafile {
namespace {

/// The refusal, which may be empty, and then the values.
QByteArray encodedAnswer(const std::function<DataFile()>& read) {
    QString refusal;
    DataFile file;
    try {
        file = read();
    } catch (const InputError& error) {
        refusal = QString::fromUtf8(error.what());
    }
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out << refusal << quint64{file.matrices.size()} << quint64{file.unread.size()};
    for (const NamedMatrix& matrix : file.matrices) {
        out << matrix.name << matrix.flat << qint64{matrix.value.rows()} << qint64{matrix.value.cols()};
        for (const double entry : matrix.value.reshaped())
            out << entry;
    }
    for (const UnreadValue& value : file.unread)
        out << value.name << value.reason << value.isModel;
    return bytes;
}

DataFile decodedAnswer(const QByteArray& bytes) {
    QDataStream in(bytes);
    QString refusal;
    quint64 matrices = 0;
    quint64 unread = 0;
    in >> refusal >> matrices >> unread;
    if (!refusal.isEmpty())
        throw InputError(refusal.toStdString());
    DataFile file{std::vector<NamedMatrix>(matrices), std::vector<UnreadValue>(unread)};
    for (NamedMatrix& matrix : file.matrices) {
        qint64 rows = 0;
        qint64 columns = 0;
        in >> matrix.name >> matrix.flat >> rows >> columns;
        matrix.value.resize(rows, columns);
        for (double& entry : matrix.value.reshaped())
            in >> entry;
    }
    for (UnreadValue& value : file.unread)
        in >> value.name >> value.reason >> value.isModel;
    if (in.status() != QDataStream::Ok)
        refuseAsDamaged("its reader failed, or ran out of time or memory");
    return file;
}

void confineThisProcess() {
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGALRM})
        static_cast<void>(std::signal(number, SIG_DFL));
    alarm(30);
    const auto limit = [](auto resource, rlim_t most) {
        const rlimit both{most, most};
        setrlimit(resource, &both);
    };
    limit(RLIMIT_CORE, 0);
    limit(RLIMIT_CPU, 3);
    if (rlim_t pages = 0; std::ifstream("/proc/self/statm") >> pages) // a gigabyte more than it has now
        limit(RLIMIT_AS, pages * static_cast<rlim_t>(sysconf(_SC_PAGESIZE)) + (rlim_t{1} << 30));
}

[[noreturn]] void answerAndExit(const std::function<DataFile()>& read, int descriptor) {
    try {
        confineThisProcess();
        QFile out;
        if (out.open(descriptor, QIODevice::WriteOnly | QIODevice::Unbuffered))
            out.write(encodedAnswer(read));
    } catch (...) { // the child must never return into the program
        _exit(1);
    }
    _exit(0);
}

} // namespace

DataFile readIsolated(const std::function<DataFile()>& read) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0)
        throw InputError("Its reader cannot start: " + std::generic_category().message(errno) + ".");
    const pid_t child = fork();
    const int cause = errno;
    if (child == 0)
        answerAndExit(read, ends[1]);
    close(ends[1]);
    QByteArray answer;
    std::array<char, 16384> chunk{};
    for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) {
        count = ::read(ends[0], chunk.data(), chunk.size());
        answer.append(chunk.data(), count > 0 ? count : 0);
    }
    close(ends[0]);
    if (child < 0)
        throw InputError("Its reader cannot start: " + std::generic_category().message(cause) + ".");
    while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
    }
    return decodedAnswer(answer);
}

} // namespace halfspace::datafile

#else

halfspace::DataFile halfspace::datafile::readIsolated(const std::function<DataFile()>& read) {
    return read();
}

#endif

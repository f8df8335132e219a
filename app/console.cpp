#include "app/console.h"

#include <cstdio>
#include <future>
#include <stdexcept>

namespace halfspace {

void printResult(const QByteArray& utf8) {
    const auto size = static_cast<size_t>(utf8.size());
    if (std::fwrite(utf8.constData(), 1, size, stdout) != size || std::fflush(stdout) != 0)
        throw std::runtime_error("Cannot write to standard output.");
}

void printMessage(const QString& message) {
    std::fprintf(stderr, "halfspace: %s\n", message.toUtf8().constData());
}

void withProgress(const std::function<void(Job&)>& work) {
    Job job;
    std::future<void> done = std::async(std::launch::async, [&] { work(job); });
    while (done.wait_for(std::chrono::seconds(3)) == std::future_status::timeout) {
        if (job.progress() > 0)
            printMessage(QString("%1 % done").arg(static_cast<int>(100 * job.progress())));
    }
    done.get();
}

} // namespace halfspace

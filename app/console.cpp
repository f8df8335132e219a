#include "app/console.h"

#include "app/streams.h"

#include <future>
#include <stdexcept>

namespace halfspace {

void printResult(const QByteArray& utf8) {
    if (!writeTo(Stream::Output, utf8))
        throw std::runtime_error("Cannot write to standard output.");
}

void printMessage(const QString& message) {
    writeTo(Stream::Error, "halfspace: " + message.toUtf8() + '\n');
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

#include "app/console.h"

#include "app/streams.h"

#include <future>
#include <stdexcept>
#include <utility>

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
    QString said;
    while (done.wait_for(std::chrono::seconds(3)) == std::future_status::timeout) {
        // Some work, such as the search for a periodic baseline, has no known length.
        const int percent = static_cast<int>(100 * job.progress());
        const QString message =
            percent > 0 && percent < 100 ? QString("%1 % done").arg(percent) : "Still working…";
        if (std::exchange(said, message) != message)
            printMessage(message);
    }
    done.get();
}

} // namespace halfspace

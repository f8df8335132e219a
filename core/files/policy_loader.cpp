#include "core/files/policy_loader.h"

#include "core/base/input_error.h"
#include "core/base/limits.h"
#include "core/data/file_bytes.h"
#include "core/files/planar_network.h"
#include "core/gate/builtin_policies.h"
#include "core/gate/onnx/onnx_policy.h"
#include "core/text/spelling.h"

#include <QDir>
#include <QFileInfo>

#include <map>
#include <mutex>

namespace halfspace {
namespace {

QByteArray policyBytes(const QString& path, std::int64_t most) {
    const std::optional<QByteArray> bytes = fileBytes(path, most);
    if (!bytes)
        throw InputError("The file passes the limit of 64 MB for a policy.");
    return *bytes;
}

/// A model and the files of weights that it names, each read once.
class NetworkFiles {
public:
    explicit NetworkFiles(const QString& path)
        : folder_(QFileInfo(path).absolutePath()), model_(policyBytes(path, limits::policyBytes)),
          bytesLeft_(limits::policyBytes - model_.size()) {}

    std::unique_ptr<Policy> makePolicy(const Loop& loop) {
        return readOnnxPolicy(viewOf(model_), loop.states(), loop.inputs(),
                              [this](const std::string& location) { return weightsIn(location); });
    }

private:
    static std::string_view viewOf(const QByteArray& bytes) {
        return {bytes.data(), static_cast<size_t>(bytes.size())};
    }

    std::string_view weightsIn(const std::string& location) {
        const std::lock_guard lock(mutex_);
        if (!weights_.contains(location)) {
            const QByteArray bytes = policyBytes(pathInFolder(QString::fromStdString(location)), bytesLeft_);
            bytesLeft_ -= bytes.size();
            weights_.emplace(location, bytes);
        }
        return viewOf(weights_.at(location));
    }

    /// A model from elsewhere must not make Halfspace read the user's other files.
    QString pathInFolder(QString location) const {
        const std::string refusal = "Weights are read only from the folder of the model.";
        location.replace('\\', '/');
        if (QDir::isAbsolutePath(location) || location.contains(':') || location.contains(QChar::Null) ||
            location.split('/').contains(".."))
            throw InputError(refusal);
        QString path = QFileInfo(folder_.filePath(location)).canonicalFilePath();
        if (path.isEmpty())
            throw InputError("There is no such file. Keep it beside the model.");
        const QString root = folder_.canonicalPath();
        if (!(path + '/').startsWith(root.endsWith('/') ? root : root + '/'))
            throw InputError(refusal);
        return path;
    }

    QDir folder_;
    QByteArray model_;
    std::int64_t bytesLeft_;
    std::map<std::string, QByteArray> weights_;
    std::mutex mutex_;
};

PolicyFactory networkFrom(const QString& path, const Loop& loop) {
    try {
        PolicyFactory make = [files = std::make_shared<NetworkFiles>(path), &loop] {
            return files->makePolicy(loop);
        };
        make(); // any fault shows here, where the file's name is known
        return make;
    } catch (const InputError& error) {
        throw InputError(path.toStdString() + ": " + error.what(), {"gate.policy"});
    }
}

} // namespace

LoadedPolicy loadPolicy(const Loop& loop, GateSettings settings) {
    const QString asked = QString::fromStdString(settings.policy);
    if (!asked.startsWith("builtin:"))
        return {networkFrom(asked, loop), asked, {}};
    QString note;
    if (asked == "builtin:network") {
        if (loop.states() == 2 && loop.inputs() == 1)
            return {makePlanarNetwork, asked, {}};
        note = "The built-in network needs 2 states and 1 input, so the adversary runs in its place.";
        settings.policy = "builtin:adversary";
    }
    if (!makeBuiltinPolicy(loop, settings)) {
        std::vector<std::string> names;
        names.reserve(builtinPolicies.size());
        for (const BuiltinPolicy& policy : builtinPolicies)
            names.emplace_back(policy.name);
        throw InputError("The policy " + quotedForMessage(settings.policy) + " is unknown. The choices are " +
                             listed(names) + ", or the path of an ONNX file.",
                         {"gate.policy"});
    }
    return {[&loop, settings] { return makeBuiltinPolicy(loop, settings); },
            QString::fromStdString(settings.policy), note};
}

} // namespace halfspace

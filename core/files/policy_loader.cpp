#include "core/files/policy_loader.h"

#include "core/gate/builtin_policies.h"
#include "core/gate/onnx/onnx_policy.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/text/spelling.h"

#include <QFile>
#include <QFileInfo>

namespace halfspace {
namespace {

PolicyFactory networkFrom(const QString& path, const Loop& loop) {
    try {
        QFile file(path);
        if (!QFileInfo(path).isFile())
            throw InputError(file.exists() ? "This is not an ordinary file." : "There is no such file.");
        if (file.size() > limits::policyBytes)
            throw InputError("The file passes the limit of 64 MB for a policy.");
        if (!file.open(QIODevice::ReadOnly))
            throw InputError(file.errorString().toStdString() + ".");
        PolicyFactory make = [bytes = file.read(limits::policyBytes), &loop] {
            return readOnnxPolicy({bytes.data(), static_cast<size_t>(bytes.size())}, loop.states(),
                                  loop.inputs());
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
            return {networkFrom(":/policies/planar.onnx", loop), asked, {}};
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

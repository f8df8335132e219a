#include "core/files/scenario_source.h"

#include "core/base/input_error.h"
#include "core/files/scenario_reader.h"
#include "core/files/scenario_writer.h"
#include "core/files/toml/toml_outline.h"
#include "core/files/toml/toml_patch.h"
#include "core/text/text_file.h"

namespace halfspace {

void ScenarioSource::follow(const Scenario& before, const Scenario& after) {
    size_t changed = 0;
    for (size_t i = 0; i < std::min(before.rules.size(), after.rules.size()); ++i)
        changed += before.rules[i] == after.rules[i] ? 0 : 1;
    if (!bytes_.isEmpty() && (before.rules.size() != after.rules.size() || changed > 1))
        trail_ << writeScenario(before) << writeScenario(after);
}

RevisedFile ScenarioSource::revised(const Scenario& scenario, const QString& folder) const {
    const QString wanted = writeScenario(scenario, folder);
    if (bytes_.isEmpty())
        return {wanted.toUtf8()};
    QString comments;
    try {
        // A change can move the default of a key that the file leaves out, which the next round then writes.
        QByteArray bytes = bytes_;
        for (int round = 0; round < 4; ++round) {
            const QString text = decodeText(bytes);
            const QString meant =
                writeScenario(parseScenario(text, {.checks = Checks::Shapes}, folder).scenario, folder);
            if (meant == wanted)
                return {bytes};
            if (round == 0)
                comments = TomlOutline(text).commentsBetween(0, text.size());
            const QStringList versions =
                QStringList{meant} + (round == 0 ? trail_ : QStringList()) + QStringList{wanted};
            bytes = encodeLike(patchToml(text, versions), bytes_);
        }
    } catch (const InputError&) {
        // What cannot be read back is not written.
    }
    return {(comments.isEmpty() ? wanted : wanted + '\n' + comments).toUtf8(), false};
}

} // namespace halfspace

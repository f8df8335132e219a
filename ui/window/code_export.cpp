#include "ui/window/code_export.h"

#include "core/codegen/c_header.h"
#include "core/files/atomic_file.h"
#include "ui/editors/file_chooser.h"

#include <QFileInfo>

namespace halfspace {

void exportRuleAsC(Workspace& workspace, QWidget* window) {
    const std::shared_ptr<const Model> model = makeModel(workspace.scenario());
    const size_t rule = model->focus(workspace.options().focus);
    const CHeader header = makeCHeader(model->scenario, rule);
    const QString path =
        chooseFileToWrite(window, "Export as C: " + model->caption(rule), "rule.h", "C header", {"h"});
    if (path.isEmpty())
        return;
    writeAtomically(path, header.text);

    const bool warns = !header.works && !workspace.workbench().revealTime(); // a prediction keeps its answer
    QStringList sentences{"Wrote " + QFileInfo(path).fileName() + ": " + model->caption(rule) + '.'};
    if (warns)
        sentences << header.trial;
    emit workspace.noticed({(sentences + header.notes).join(' '), warns});
}

} // namespace halfspace

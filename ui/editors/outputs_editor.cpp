#include "ui/editors/outputs_editor.h"

#include "core/base/limits.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/observer_design.h"
#include "core/reports/pole_groups.h"
#include "core/scenario/outputs.h"
#include "core/text/table.h"
#include "ui/editors/design_dialog.h"
#include "ui/editors/key_fields.h"
#include "ui/editors/matrix_editor.h"
#include "ui/widgets/widgets.h"

#include <QPointer>
#include <QSpinBox>

namespace halfspace {

namespace {

struct OutputsRemark {
    QString text;
    bool isProblem = false;
};

OutputsRemark remarkOnOutputs(const Scenario& scenario) {
    const Plant& plant = scenario.plant;
    if (const Observer& observer = scenario.run.observer; observer.exists()) {
        if (const auto why = diagnoseObserver(plant, observer.L))
            return {qt(*why), true};
        return {"The rules see the estimate x̂. Poles of A − LC: " +
                poleList(eigenvalues(plant.A - observer.L * plant.outputMatrix()), 3, 6)};
    }
    if (plant.C.size() > 0 && scenario.controller.isDynamic())
        return {"The sensor sends y = Cx."};
    if (plant.C.size() > 0 && !scenario.run.setpoints.empty())
        return {"The setpoint is for y = Cx. The sensor sends the whole state."};
    if (plant.C.size() == 0)
        return {"The sensor measures the whole state. Lower p, or change C, to measure less."};
    const QString unused = usesOutputs(scenario)
                               ? ""
                               : "Nothing uses C yet: the rules see the whole state. Design L "
                                 "for an observer, or let an isotropic rule watch the output.";
    const std::optional<std::string> why = whyUndetectable(plant);
    return {why ? qt(*why) : unused, why.has_value()};
}

class OutputsEditor : public Section {
public:
    explicit OutputsEditor(Workspace& workspace)
        : Section("Outputs", false), workspace_(workspace), observer_(new QWidget),
          remark_(makeParagraph("muted")), remarking_([this](const auto& error) {
              present({Fault::of(error).message, true});
          }) {
        QSpinBox* count = sizeBox(
            workspace, "p", limits::states, [](const Scenario& s) { return s.plant.outputs(); },
            [](Scenario& s, Index p) { putOutputMatrix(s, withOutputCount(s.plant.outputMatrix(), p)); });
        remark_->setObjectName("remark on the outputs");
        QToolButton* design =
            makeFlatButton("Design L…", "Find an observer's gain as a Kalman filter's or by its poles");
        body().addLayout(
            makeRow({labelFor(count, "p", "p, the number of outputs"), count, nullptr, design}, 4));
        body().addWidget(labelledMatrix(workspace, MatrixSlot::C));
        body().addWidget(observer_);
        body().addWidget(remark_);
        body().addWidget(new FaultNote(workspace, {"plant.C", "observer"}));
        fillObserver();

        connect(design, &QToolButton::clicked, this, &OutputsEditor::designGain);
        halfspace::followDocument(
            workspace, design, [design](const Scenario& s) { design->setHidden(s.controller.isDynamic()); });
        connect(&workspace.document(), &Document::changed, this, &OutputsEditor::followDocument);
        connect(&workspace.document(), &Document::replaced, this, [this] { wasUsed_.reset(); });
        followDocument();
    }

private:
    void fillObserver() {
        ScenarioField* start = keyField(workspace_, "observer.x0");
        QToolButton* remove = makeIconButton(Glyph::Close, "Remove the observer");
        connect(remove, &QToolButton::clicked, this, [this] {
            workspace_.document().edit("removing the observer", [](Scenario& s) { putObserverGain(s, {}); });
        });
        QVBoxLayout* column = makeColumn(observer_, 0, 4);
        column->addLayout(makeRow({labelledMatrix(workspace_, MatrixSlot::L), nullptr, remove}));
        column->addLayout(makeRow({labelOf(start), start, nullptr}, 4));
    }

    void designGain() {
        if (dialog_ == nullptr || !dialog_->isVisible())
            dialog_ = new DesignDialog(workspace_, window(), MatrixSlot::L);
        dialog_->show();
        dialog_->activateWindow();
    }

    void followDocument() {
        const Scenario& scenario = workspace_.scenario();
        observer_->setVisible(scenario.run.observer.exists());
        const bool isUsed = scenario.plant.C.size() > 0 || scenario.run.observer.exists();
        if (const std::optional<bool> before = std::exchange(wasUsed_, isUsed);
            !before || (isUsed && !*before))
            heading().setChecked(isUsed);
        if (!isUsed) {
            remarking_.cancel();
            return present(remarkOnOutputs(scenario));
        }
        remarking_.request([this, scenario](Job&) {
            return [this, remark = remarkOnOutputs(scenario)] { present(remark); };
        });
    }

    void present(const OutputsRemark& remark) {
        remark_->setText((remark.isProblem ? "⚠ " : "") + remark.text);
        remark_->setVisible(!remark.text.isEmpty());
        setStyleFlag(*remark_, "wrong", remark.isProblem);
    }

    Workspace& workspace_;
    QWidget* observer_;
    QLabel* remark_;
    QPointer<QDialog> dialog_;
    std::optional<bool> wasUsed_; ///< none for a scenario that has just been opened
    Computation remarking_;
};

} // namespace

QWidget* makeOutputsEditor(Workspace& workspace) {
    return new OutputsEditor(workspace);
}

} // namespace halfspace

#include "ui/editors/setpoint_editor.h"

#include "core/scenario/outputs.h"
#include "core/words/round_numbers.h"
#include "ui/editors/disturbance_editor.h"
#include "ui/editors/key_fields.h"
#include "ui/widgets/widgets.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

constexpr size_t mostSetpointRows = 12;

/// The first comes once the start has died away. Each further one goes half of the way back.
Setpoint nextSetpoint(const Scenario& scenario, double rate) {
    const RunSettings& run = scenario.run;
    if (!run.setpoints.empty()) {
        const Setpoint last = std::ranges::max(run.setpoints, {}, &Setpoint::time);
        const double time = std::min(last.time + 8 / rate, (last.time + run.horizon) / 2);
        return {roundedToDigits(time, 3), last.value / 2};
    }
    const double size = run.x0.lpNorm<Eigen::Infinity>();
    const double time = std::min((size > 0 ? 5 : 0.5) / rate, run.horizon / 3);
    return {roundedToDigits(time, 1),
            Vector::Constant(scenario.plant.outputs(), std::isnormal(size) ? roundAtMost(size) : 1.0)};
}

void addSetpoint(Workspace& workspace) {
    const Plant& plant = workspace.scenario().plant;
    // A steady input can set only as many outputs as there are inputs.
    const bool picksOutputs = plant.C.size() == 0 && plant.states() > plant.inputs() &&
                              !workspace.scenario().controller.isDynamic() &&
                              !workspace.scenario().run.observer.exists();
    workspace.document().edit("adding a setpoint", [&](Scenario& s) {
        if (picksOutputs)
            putOutputMatrix(s, Matrix::Identity(s.plant.inputs(), s.plant.states()));
        s.run.setpoints.push_back(nextSetpoint(s, slowestRate(workspace)));
    });
    if (picksOutputs)
        emit workspace.noticed(
            {"The setpoint is for y = Cx. Change C, under Outputs, to set another state."});
}

QWidget* makeSetpointRow(Workspace& workspace, size_t index) {
    const std::string key = "setpoint." + std::to_string(index + 1);
    ScenarioField* value = keyField(workspace, key + ".value");
    ScenarioField* time = keyField(workspace, key + ".time", 5);
    QToolButton* remove = makeIconButton(Glyph::Close, QString("Remove setpoint %1").arg(index + 1));
    QObject::connect(remove, &QToolButton::clicked, remove, [&workspace, index] {
        workspace.document().edit("removing a setpoint", [index](Scenario& s) {
            if (index < s.run.setpoints.size())
                s.run.setpoints.erase(s.run.setpoints.begin() + static_cast<Index>(index));
        });
    });
    auto* row = new QWidget;
    row->setLayout(makeRow({labelOf(value), value, labelOf(time), time, remove}, 4));
    return row;
}

} // namespace

QWidget* makeSetpointEditor(Workspace& workspace) {
    auto* editor = new QWidget;
    QVBoxLayout* column = makeColumn(editor, 0, 2);
    QToolButton* add = makeFlatButton("+ Setpoint", "Add a step of the wanted output r");
    add->setObjectName("add setpoint");
    QObject::connect(add, &QToolButton::clicked, add, [&workspace] { addSetpoint(workspace); });
    QLabel* rest = makeLabel({}, "muted");
    column->addLayout(makeRow({add, nullptr, rest}));
    followRows(
        workspace, *column,
        [](const Scenario& s) { return std::min(s.run.setpoints.size(), mostSetpointRows); },
        [&workspace](size_t index) { return makeSetpointRow(workspace, index); });
    followDocument(workspace, editor, [add, rest](const Scenario& s) {
        const size_t count = s.run.setpoints.size();
        add->setEnabled(count < mostSetpointRows);
        rest->setText(count > mostSetpointRows ? QString("%1 more in the file").arg(count - mostSetpointRows)
                                               : "");
    });
    return editor;
}

} // namespace halfspace

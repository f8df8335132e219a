#include "ui/editors/nodes_editor.h"

#include "core/import/matrix/matrix_reader.h"
#include "core/scenario/validation.h"
#include "core/text/table.h"
#include "ui/document/agent_edits.h"
#include "ui/editors/graph_editor.h"
#include "ui/editors/key_fields.h"
#include "ui/widgets/widgets.h"

#include <cmath>

namespace halfspace {

namespace {

QToolButton* editingButton(Workspace& workspace, const QString& text, const QString& meaning,
                           const QString& what, const Document::Change& change) {
    QToolButton* button = makeFlatButton(text, meaning);
    button->setObjectName(what);
    QObject::connect(button, &QToolButton::clicked, button, [&workspace, what, change] {
        workspace.attempt([&] { workspace.document().edit(what, change); });
    });
    return button;
}

QString rowsAsText(const Matrix& matrix) {
    QStringList rows;
    for (Index i = 0; i < matrix.rows(); ++i)
        rows << listText(matrix.row(i));
    return rows.join("; ");
}

QWidget* makeAgentNumbers(Workspace& workspace) {
    auto* graph = new ScenarioField(
        workspace, "agents.graph", [](const Scenario& s) { return rowsAsText(drawnGraph(s)); },
        [](Scenario& s, const QString& text) {
            const Matrix weights = readMatrix(text).value;
            if (weights.rows() != s.agents.size() || weights.cols() != weights.rows())
                throw InputError("The graph needs a row and a column for each agent.");
            s.agents = {.graph = weights, .offsets = s.agents.offsets};
        });
    auto* offsets = new ScenarioField(
        workspace, "agents.offsets", [](const Scenario& s) { return rowsAsText(s.agents.offsets); },
        [](Scenario& s, const QString& text) {
            s.agents.offsets = text.trimmed().isEmpty() ? Matrix() : readMatrix(text).value;
            validateShapes(s);
        });
    offsets->setPlaceholderText("none");
    auto* form = new FieldForm(workspace);
    form->add(graph,
              labelFor(graph, "Graph", "The weights aᵢⱼ, row by row: agent i hears agent j if aᵢⱼ > 0"));
    form->add(offsets, labelFor(offsets, "Offsets", "A row for each agent: its place in the formation"));
    return form;
}

QString nodesAsText(const Scenario& scenario) {
    QStringList nodes;
    for (const std::vector<Index>& node : scenario.nodes) {
        QStringList numbers;
        for (const Index signal : node)
            numbers << QString::number(signal + 1);
        nodes << numbers.join(' ');
    }
    return nodes.join("; ");
}

void readNodesText(Scenario& scenario, const QString& text) {
    scenario.nodes.clear();
    for (const QString& part : text.split(';')) {
        std::vector<Index> node;
        for (const double number : readList(part)) {
            if (number != std::floor(number) || !(number >= 1 && number < 1e6))
                throw InputError("A node is a list of signals, by their numbers from 1.");
            node.push_back(static_cast<Index>(number) - 1);
        }
        if (!node.empty())
            scenario.nodes.push_back(node);
    }
    validateShapes(scenario);
}

void showWhile(Workspace& workspace, QWidget* widget, bool hasAgents) {
    followDocument(workspace, widget, [widget, hasAgents](const Scenario& scenario) {
        const bool isWanted = scenario.agents.exist() == hasAgents;
        if (!isWanted || widget->parentWidget() != nullptr) // without a parent it would be a window
            widget->setVisible(isWanted);
    });
}

} // namespace

QWidget* makeAgentsEditor(Workspace& workspace) {
    auto* section = new Section("Agents", true);
    section->setObjectName("agents section");
    section->header().addWidget(
        editingButton(workspace, "+ Add", "Add an agent", "adding an agent", addAgent));
    section->header().addWidget(editingButton(
        workspace, "Remove", "Remove the chosen agent", "removing an agent", [&workspace](Scenario& s) {
            removeAgent(s, std::min(static_cast<Index>(workspace.options().node), s.agents.size() - 1));
        }));
    QToolButton* more = makeIconButton(Glyph::More, "The graph's weights, and the formation");
    more->setCheckable(true);
    section->header().addWidget(more);

    auto* editor = new GraphEditor(workspace);
    editor->setToolTip("<p>Drag from an agent to another to join them, or to an empty place to add one. With "
                       "Shift, the link goes one way. Click a link to cut it.");
    section->body().addWidget(editor);
    QHBoxLayout* shapes = makeRow({}, 0);
    for (const std::string& shape : graphShapes)
        shapes->addWidget(editingButton(workspace, qt(shape).left(1).toUpper() + qt(shape).mid(1),
                                        "Join the agents in a " + qt(shape) + " graph",
                                        "the " + qt(shape) + " graph",
                                        [shape](Scenario& s) { setGraphShape(s, shape); }));
    section->body().addLayout(shapes);

    auto* details = new QWidget;
    QVBoxLayout* column = makeColumn(details);
    column->addWidget(makeAgentNumbers(workspace));
    column->addWidget(editingButton(workspace, "Back to one plant", "Keep only the first agent",
                                    "going back to one plant", makeSinglePlant),
                      0, Qt::AlignLeft);
    section->body().addWidget(details);
    details->hide();
    QObject::connect(more, &QToolButton::toggled, details, &QWidget::setVisible);
    section->layout()->addWidget(new FaultNote(workspace, {"agents"}));
    showWhile(workspace, section, true);
    return section;
}

QWidget* makeNodesForm(Workspace& workspace) {
    auto* nodes = new ScenarioField(workspace, "sensor.nodes", nodesAsText, readNodesText);
    nodes->setPlaceholderText("1 2; 3 4");
    auto* row = new QWidget;
    row->setLayout(makeRow(
        {labelFor(nodes, "Nodes",
                  "The signals that each sensor node sends together, with semicolons between the nodes"),
         nodes,
         editingButton(workspace, "Make agents", "Put copies of this plant on a graph", "making agents",
                       makeAgents)},
        4));
    auto* form = new QWidget;
    QVBoxLayout* column = makeColumn(form);
    column->addWidget(row);
    column->addWidget(new FaultNote(workspace, {"sensor.nodes"}));
    showWhile(workspace, row, false);
    return form;
}

} // namespace halfspace

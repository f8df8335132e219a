#include "tests/ui/window/window_driver.h"
#include "ui/editors/graph_editor.h"

#include <QTemporaryDir>

using namespace halfspace;

class GraphEditorTest : public QObject {
    Q_OBJECT

    static GraphEditor* editorOf(WindowDriver& user) {
        return static_cast<GraphEditor*>(user.find("graph editor"));
    }

private slots:
    void aCutSplitsTheAgentsAndALinkJoinsThem() {
        WindowDriver user(exampleScenario("consensus"));
        GraphEditor* editor = editorOf(user);
        QTest::mouseClick(editor, Qt::LeftButton, {},
                          ((editor->placeOf(0) + editor->placeOf(1)) / 2).toPoint());
        user.settle();
        CHECK_SHOWS(user.text("verdict"), "The agents split");
        QVERIFY(!user.view("phase")->isDimmed());

        user.drag(editor, editor->placeOf(0).toPoint(), editor->placeOf(3).toPoint(), Qt::ShiftModifier);
        QVERIFY(user.scenario().agents.graph(3, 0) == 1 && user.scenario().agents.graph.row(0).isZero(0));
        QVERIFY(user.workspace().workbench().isCurrent(Need::Live));
        user.press(Qt::Key_Z, Qt::ControlModifier);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scenario() == exampleScenario("consensus"));
    }

    void aClickOnAnAgentShowsItsRegion() {
        WindowDriver user(exampleScenario("consensus"));
        const QPointF third = pointsOf(user.plot("loop"), "Agent 3")[0];
        QTest::mouseClick(user.view("loop"), Qt::LeftButton, {}, user.placeIn("loop", third));
        CHECK_SHOWS(user.plot("region").title, "Agent 3");
    }

    void drawnAndNamedGraphsAreSaved() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("agents.toml");
        WindowDriver user(exampleScenario("consensus"));
        for (const char* button :
             {"the line graph", "the ring graph", "adding an agent", "removing an agent"}) {
            user.click(button);
            user.workspace().document().save(path);
            QVERIFY2(loadScenario(path).scenario == user.scenario(), button);
        }
        QCOMPARE(user.scenario().agents.count, 4);
    }
};

HALFSPACE_TEST(GraphEditorTest)
#include "graph_editor_test.moc"

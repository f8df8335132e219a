#include "tests/ui/window/window_driver.h"
#include "ui/export/picture.h"
#include "ui/pages/export_dialog.h"

#include <QComboBox>
#include <QLineEdit>
#include <QTemporaryDir>

namespace halfspace {

class ExportDialogTest : public QObject {
    Q_OBJECT

    QTemporaryDir folder_;

private slots:
    void figureOptionsAreKeptAndUndone() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=4"}));
        user.workspace().clock().seek(0.5);
        const auto run = user.workspace().results().live.data;
        ExportDialog* dialog = ExportDialog::open(user.workspace(), "lyapunov", &user.window());
        user.settle();
        user.choose("Format", "PNG");
        user.choose("Size", "12cm");
        QVERIFY(user.scenario().figures.empty());
        QVERIFY_THROWS_EXCEPTION(std::logic_error, user.find("Title"));

        user.click("Figure options");
        user.typeInField("y min", "-1");
        CHECK_SHOWS(user.text("export message"), "must be positive");
        QVERIFY(!user.find("preview")->isEnabled());
        user.typeInField("y min", "0.01");
        user.choose("Legend", "Below");
        const FigureSettings expected{
            .size = "12cmx8cm", .time = 0.5, .whole = {.y = {.least = 0.01}}, .legend = LegendPlace::Below};
        QVERIFY(user.scenario().figures.at("lyapunov") == expected);
        QVERIFY(user.workspace().results().live.data == run);

        user.workspace().clock().seek(1); // the kept instant stays
        QVERIFY(dialog->exportTo(folder_.filePath("a.png")));
        const FigureExport again = planExport("lyapunov", expected, user.workspace().results());
        QVERIFY(contentsOf(folder_.filePath("a.png")) == toPng(again.figure(), again.page));

        user.click("Reset");
        QVERIFY(user.scenario().figures.empty() && user.find<QLineEdit>("y min")->text().isEmpty());
        user.workspace().document().history().undo();
        user.settle();
        QCOMPARE(user.find<QLineEdit>("y min")->text(), "0.01");
        QCOMPARE(user.find<QComboBox>("Size")->currentText(), "12cm x 8cm");

        user.choose("Figure", "Events of the run");
        user.choose("Format", "NumPy");
        QVERIFY(dialog->exportTo(folder_.filePath("a.npz")));
        QVERIFY(contentsOf(folder_.filePath("a.npz")).contains("rule1_interval.npy"));
    }

    void aNewPreviewLeavesTheTypingAlone() {
        WindowDriver user(exampleScenario("paper", {"run.horizon=4"}));
        user.workspace().clock().seek(1.0 / 3);
        ExportDialog* dialog = ExportDialog::open(user.workspace(), "lyapunov", &user.window());
        user.settle();
        user.click("Figure options");
        dialog->activateWindow();
        auto* title = user.find<QLineEdit>("Title");
        title->setFocus();
        QTRY_VERIFY(title->hasFocus());
        for (const char letter : std::string("Decay of V")) {
            QTest::keyClick(title, letter);
            user.settle();
            dialog->resize(dialog->size() + QSize(1, 0)); // which makes the preview at once
            user.settle();
        }
        QCOMPARE(title->text(), "Decay of V");
        QCOMPARE(user.scenario().figures.at("lyapunov").whole.title.value_or(""), "Decay of V");
        QCOMPARE(user.find<QLineEdit>("Instant (s)")->text(), "0.333333");
    }
};

HALFSPACE_TEST(ExportDialogTest)

} // namespace halfspace

#include "export_dialog_test.moc"

// Usage: PROGRAM [NAME_test [Qt Test arguments]]. Without a name, every test class runs.
#include "tests/support/test_registry.h"

#include <QTemporaryDir>
#include <QTest>

#ifdef QT_WIDGETS_LIB
#include "ui/widgets/application.h"
using TestApplication = halfspace::Application;
#else
using TestApplication = QCoreApplication;
#endif

int main(int argc, char** argv) {
    // Tests need no display, and see neither the user's settings nor each other's.
    if (!qEnvironmentVariableIsSet("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
#ifdef Q_OS_WIN
    qputenv("QT_QPA_FONTDIR", HALFSPACE_FONT_FOLDER); // that platform knows no fonts of its own
    qputenv("QT_FORCE_STDERR_LOGGING", "1"); // or else a debugger gets the results, and CTest nothing
#endif
    const QTemporaryDir home;
    qputenv("HALFSPACE_HOME", home.path().toLocal8Bit());
    const TestApplication application(argc, argv);

    QStringList arguments = QCoreApplication::arguments();
    const QString wanted = arguments.size() > 1 ? arguments.takeAt(1) : QString();
    int ran = 0;
    int failed = 0;
    for (const auto& [name, make] : halfspace::test::registry()) {
        if (wanted.isEmpty() || wanted == name) {
            failed += QTest::qExec(make().get(), arguments);
            ++ran;
        }
    }
    if (ran == 0)
        qCritical("No test is named %s", qPrintable(wanted));
    return ran == 0 || failed > 0 ? 1 : 0;
}

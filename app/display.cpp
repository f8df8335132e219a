#include "app/display.h"

#include "app/console.h"

#include <cstdlib>

namespace halfspace {

namespace {

QStringList& heldMessages() {
    static QStringList messages;
    return messages;
}

QString whyNoDisplay() {
    const QString x11 = qEnvironmentVariable("DISPLAY");
    const QString wayland = qEnvironmentVariable("WAYLAND_DISPLAY");
    if (const QString chosen = qEnvironmentVariable("QT_QPA_PLATFORM"); !chosen.isEmpty())
        return "Qt cannot start the platform \"" + chosen + "\", which QT_QPA_PLATFORM names.";
    if (!x11.isEmpty())
        return "The display " + x11 + ", which DISPLAY names, cannot be used.";
    if (!wayland.isEmpty())
        return "The Wayland display " + wayland +
               " cannot be used. It must be running, and needs Qt's Wayland plugin (the package qt6-wayland) "
               "or XWayland.";
    return "There is no display for the window.";
}

void holdMessage(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type != QtFatalMsg) {
        heldMessages() << message.simplified();
        return;
    }
    printMessage(whyNoDisplay() + " halfspace --help lists the commands that need no display.");
    if (qEnvironmentVariableIsSet("DISPLAY") || qEnvironmentVariableIsSet("WAYLAND_DISPLAY")) {
        for (const QString& detail : std::as_const(heldMessages()))
            printMessage("Qt says: " + detail);
    }
    std::_Exit(1); // Qt aborts once this returns
}

} // namespace

std::unique_ptr<Application> connectToDisplay(int& argc, char** argv) {
    const QtMessageHandler usual = qInstallMessageHandler(holdMessage);
    auto application = std::make_unique<Application>(argc, argv);
    qInstallMessageHandler(usual);
    for (const QString& message : std::as_const(heldMessages()))
        printMessage(message);
    return application;
}

} // namespace halfspace

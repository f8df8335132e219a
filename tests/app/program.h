#pragma once

#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

namespace halfspace::test {

struct Answer {
    int status;
    QByteArray output;
    QString messages;
    QJsonObject json() const { return QJsonDocument::fromJson(output).object(); }
};

/// Runs the program itself, without a display, in a folder of its own.
class ProgramUser {
protected:
    /// The setting is NAME=VALUE, for the environment.
    void start(QProcess& process, const QString& words, const QString& setting = {}) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
            environment.remove(name);
        environment.insert("LC_ALL", "C.UTF-8");
        if (!setting.isEmpty())
            environment.insert(setting.section('=', 0, 0), setting.section('=', 1));
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(folder_.path());
        process.start(HALFSPACE_PROGRAM, QProcess::splitCommand(words));
    }

    Answer ask(const QString& words, const QString& setting = {}) const {
        QProcess process;
        start(process, words, setting);
        process.waitForFinished(300'000);
        return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
                process.readAllStandardOutput(), process.readAllStandardError()};
    }

    QTemporaryDir folder_;
};

} // namespace halfspace::test

#pragma once

#include <QStringList>

#include <optional>

namespace halfspace {

/// The command line, checked for form.
struct Arguments {
    QString command; ///< empty to open the window
    QString scenario;
    QStringList overrides;
    bool json = false;
    bool help = false;
    bool version = false;
    int threads = 0;

    QString figure;
    QString output;
    QString size;
    std::optional<double> time;
    std::optional<double> until;
    std::optional<double> dpi;
    bool transparent = false;
    bool keepQ = false;
};

/// Takes the words after the program's name. Throws InputError for wrong usage.
Arguments parseArguments(const QStringList& words);

QString helpText();

} // namespace halfspace

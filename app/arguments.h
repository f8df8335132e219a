#pragma once

#include "core/files/figure_overrides.h"
#include "core/files/scenario_reader.h"

#include <QStringList>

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
    int reading = 1;
    bool readingIsChosen = false;

    QStringList vary;
    QString figure;
    FigureOverrides figureKeys; ///< from the flags that stand for them
    int plot = 0;               ///< from 1; 0 if it is not given
    int rule = 0;               ///< from 1; 0 if it is not given
    QString output;
    bool keepQ = false;
};

/// Takes the words after the program's name. Throws InputError for wrong usage.
Arguments parseArguments(const QStringList& words);

/// The SCENARIO with the options applied. Its notes list the readings of a file that has several.
ScenarioReading readScenarioArgument(const Arguments& arguments, Checks checks = Checks::All);

QString helpText();

/// Refuses an imported file whose gain cannot be read, unless the arguments say what is to take its place.
void requireReadGain(const ScenarioReading& reading, const Arguments& arguments);

} // namespace halfspace

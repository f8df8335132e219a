#include "app/arguments.h"

#include "core/base/input_error.h"
#include "core/base/limits.h"
#include "core/files/examples.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/reports/commands.h"
#include "core/text/spelling.h"
#include "ui/figures/catalog.h"

#include <QCommandLineParser>
#include <QFileInfo>

namespace halfspace {
namespace {

struct Option {
    QStringList names;
    QString value;
    QString meaning;          ///< empty if that of another option names it
    QStringList commands{};   ///< that it belongs to; none for all
    bool isFigureKey = false; ///< it overrides the key of that name in the figure's table
};

const QList<Option>& options() {
    static const QList<Option> all{
        {{"set"}, "KEY=VALUE", "override a key: run.horizon=10, rule.1.sigma=0.2, plant.A=@A.csv"},
        {{"reading"}, "N", "take that reading of a script or data file that has several"},
        {{"json"}, "", "print JSON in place of a table"},
        {{"threads"}, "N", "use N threads; the default is one for each core"},
        {{"vary"},
         "KEY=FIRST:LAST:POINTS",
         "an axis, such as network.delay=0:0.1:11; once or twice",
         {"sweep", "export"}},
        {{"figure"}, "NAME", "what to export", {"export"}},
        {{"o", "output"},
         "FILE",
         ".svg, .pdf, .png, .tex, .gif, .mp4; data: .csv, .mat, .npz; fit: .toml; code: .h",
         {"export", "sweep", "fit", "code"}},
        {{"show"}, "WHAT", "what the map shows: events, cost or growth", {"export"}, true},
        {{"side-by-side"}, "", "a map for each rule", {"export"}, true},
        {{"rule"}, "N", "the rule in focus, or the one to write", {"export", "code"}, true},
        {{"time"}, "T", "the instant to show, or the start of an animation, in s", {"export"}, true},
        {{"from"}, "T", "the start of the time axes or of an animation, in s", {"export"}, true},
        {{"until"}, "T", "their end", {"export"}, true},
        {{"size"},
         "WxH",
         "such as 12cmx8cm (also mm, in, px), or column, two-columns, slide",
         {"export"},
         true},
        {{"dpi"}, "N", "the resolution of a PNG", {"export"}, true},
        {{"transparent"}, "", "leave the background out", {"export"}, true},
        {{"serif"}, "", "use a serif font", {"export"}, true},
        {{"legend"}, "PLACE", "above, below, right, none, or a corner such as top-right", {"export"}, true},
        {{"title"}, "TEXT", R"(a title; it may hold a formula such as $\dot\theta$)", {"export"}, true},
        {{"x-label"}, "TEXT", "an axis's label; also --y-label and --colour-label", {"export"}, true},
        {{"x-min"}, "VALUE", "an axis's lower limit; also --y-min and --colour-min", {"export"}, true},
        {{"x-max"}, "VALUE", "its upper limit; also --y-max and --colour-max", {"export"}, true},
        {{"y-label"}, "TEXT", "", {"export"}, true},
        {{"y-min"}, "VALUE", "", {"export"}, true},
        {{"y-max"}, "VALUE", "", {"export"}, true},
        {{"colour-label"}, "TEXT", "", {"export"}, true},
        {{"colour-min"}, "VALUE", "", {"export"}, true},
        {{"colour-max"}, "VALUE", "", {"export"}, true},
        {{"plot"}, "N", "of several plots, the one with that title, those axes or the legend", {"export"}},
        {{"keep-q"}, "", "leave Q alone even if it is the identity", {"fit"}},
        {{"h", "help"}, "", "show this text"},
        {{"version"}, "", "show the version"}};
    return all;
}

/// A whole number from 1.
int countOption(const QCommandLineParser& parser, const QString& name, double most, int usual) {
    if (!parser.isSet(name))
        return usual;
    try {
        const double value = readNumber(parser.value(name));
        if (!(value >= 1 && value <= most))
            throw InputError(("The value must lie between 1 and " + shown(most) + ".").toStdString());
        if (value != std::floor(value))
            throw InputError("A whole number is expected.");
        return static_cast<int>(value);
    } catch (const InputError& error) {
        throw InputError("--" + name.toStdString() + ": " + error.what());
    }
}

std::vector<std::string> commandNames() {
    std::vector<std::string> names{"sweep", "fit", "export", "code", "examples"};
    for (const Command& command : commands())
        names.emplace_back(command.name);
    return names;
}

void readPositional(QStringList words, Arguments& arguments) {
    const std::vector<std::string> names = commandNames();
    const QString first = words.value(0);
    if (std::find(names.begin(), names.end(), first.toStdString()) != names.end()) {
        arguments.command = words.takeFirst();
    } else if (!words.isEmpty() && !isExample(first) && !first.contains('.') && !first.contains('/') &&
               !exampleNames().contains(first) && !QFileInfo::exists(first)) {
        throw InputError(quotedForMessage(first.toStdString()) + " is neither a command nor a file." +
                         didYouMean(first.toStdString(), names));
    }
    if (!words.isEmpty() && arguments.command != "examples")
        arguments.scenario = words.takeFirst();
    if (exampleNames().contains(arguments.scenario) && !QFileInfo::exists(arguments.scenario))
        throw InputError(
            ("There is no file " + arguments.scenario + ". Did you mean example:" + arguments.scenario + "?")
                .toStdString());
    if (!words.isEmpty())
        throw InputError("The argument " + quotedForMessage(words.first().toStdString()) +
                         " is one too many.");
    if (arguments.scenario.isEmpty() && !arguments.command.isEmpty() && arguments.command != "examples")
        throw InputError(arguments.command.toStdString() + " needs a scenario: a file, or example:paper.");
}

} // namespace

Arguments parseArguments(const QStringList& words) {
    QCommandLineParser parser;
    for (const Option& option : options())
        parser.addOption({option.names, option.meaning, option.value});
    if (!parser.parse(QStringList{"halfspace"} + words))
        throw InputError(parser.errorText().toStdString() + " See halfspace --help.");

    Arguments arguments;
    arguments.help = parser.isSet("help") || parser.positionalArguments() == QStringList{"help"};
    arguments.version = parser.isSet("version");
    if (arguments.help || arguments.version)
        return arguments;
    readPositional(parser.positionalArguments(), arguments);
    for (const Option& option : options()) {
        if (!option.commands.isEmpty() && parser.isSet(option.names.last()) &&
            !option.commands.contains(arguments.command))
            throw InputError(
                ("--" + option.names.last() + " belongs to the " + option.commands.join(" or ") + " command.")
                    .toStdString());
        if (QString name = option.names.last(); option.isFigureKey && parser.isSet(name)) {
            const QString value = option.value.isEmpty() ? QString("true") : parser.value(name);
            arguments.figureKeys[name.replace('-', '_')] = value;
        }
    }
    arguments.json = parser.isSet("json");
    if (arguments.json && arguments.command.isEmpty())
        throw InputError("--json needs a command, such as analyze or simulate.");
    arguments.overrides = parser.values("set");
    arguments.threads = countOption(parser, "threads", 1024, 0);
    arguments.reading = countOption(parser, "reading", 100, 1);
    arguments.readingIsChosen = parser.isSet("reading");
    arguments.rule = countOption(parser, "rule", limits::rules, 0);
    arguments.plot = countOption(parser, "plot", 99, 0);

    arguments.vary = parser.values("vary");
    arguments.figure = parser.value("figure").toLower();
    arguments.output = parser.value("output");
    if (arguments.command == "export" && (arguments.figure.isEmpty() || arguments.output.isEmpty()))
        throw InputError("export needs --figure NAME and -o FILE.");
    arguments.keepQ = parser.isSet("keep-q");
    if (arguments.command == "fit" && !arguments.output.endsWith(".toml", Qt::CaseInsensitive))
        throw InputError("fit needs -o FILE.toml, to write the fitted scenario to.");
    if (arguments.command == "code" && !arguments.output.endsWith(".h", Qt::CaseInsensitive))
        throw InputError("code needs -o FILE.h, to write the C header to.");
    return arguments;
}

void requireReadGain(const ScenarioReading& reading, const Arguments& arguments) {
    const bool givesGain =
        std::any_of(arguments.overrides.begin(), arguments.overrides.end(), [](const QString& set) {
            return set.section('=', 0, 0).trimmed().compare("controller.K", Qt::CaseInsensitive) == 0;
        });
    if (!reading.loops.empty() && !reading.loops[0].unreadGain.isEmpty() && !arguments.readingIsChosen &&
        !givesGain)
        throw InputError((arguments.scenario + ": " + reading.loops[0].unreadGain).toStdString() +
                         ". Give the gain with --set controller.K=…, or take an LQR one with --reading 1.");
}

ScenarioReading readScenarioArgument(const Arguments& arguments, Checks checks) {
    ScenarioReading reading =
        loadScenario(arguments.scenario, {arguments.overrides, checks, arguments.reading, arguments.keepQ});
    requireReadGain(reading, arguments);
    for (int i = 1; reading.loops.size() > 1 && i <= std::ssize(reading.loops); ++i)
        reading.notes.append(
            QString("--reading %1%2: ").arg(i).arg(i == arguments.reading ? " (taken)" : "") +
            reading.loops[static_cast<std::size_t>(i - 1)].label + '.');
    if (!arguments.vary.isEmpty())
        reading.scenario.sweep.clear();
    for (const QString& axis : arguments.vary)
        reading.scenario.sweep.push_back(axis.toStdString());
    return reading;
}

QString helpText() {
    Table commandList;
    for (const Command& command : commands())
        commandList.rows.append({"", command.name, command.summary});
    commandList.rows.append({"", "sweep", "one run of each rule at each point of one or two axes"});
    commandList.rows.append({"", "fit", "the scenario with times and rules that suit its plant, to a file"});
    commandList.rows.append({"", "export", "a figure, its data or an animation, to a file"});
    commandList.rows.append({"", "code", "one rule and the gain as a C header, for a microcontroller"});
    commandList.rows.append({"", "examples", "the built-in scenarios (takes no SCENARIO)"});
    Table optionList;
    for (const Option& option : options()) {
        if (option.meaning.isEmpty())
            continue;
        const QString shortForm = option.names.size() > 1 ? "-" + option.names.first() + ", " : "";
        optionList.rows.append(
            {"", shortForm + "--" + option.names.last() + " " + option.value,
             (option.commands.isEmpty() ? QString() : option.commands.join(", ") + ": ") + option.meaning});
    }
    QStringList figures;
    for (const FigureKind& kind : figureCatalog())
        figures << kind.name;
    return "Halfspace: teach and explore event-triggered control.\n\n"
           "Usage: halfspace [SCENARIO | LESSON]           open the window\n"
           "       halfspace COMMAND SCENARIO [OPTIONS]    work without a display\n\n"
           "SCENARIO is a TOML file, example:NAME, or a script, printout or data file to import and fit\n"
           "(.m, .py, .txt, .mat, .npz).\n\nCommands:\n" +
           commandList.toText() + "\nOptions:\n" + optionList.toText() + "\nFigures: " + figures.join(", ") +
           ".\nAlso for --figure: run-samples, run-events, study-runs and map-runs (.csv, .mat or .npz);\n"
           "all, and kept for those that the scenario keeps in [figure.NAME] (-o names a folder).\n\n"
           "The exit status is 0 for a result, 2 for wrong input or usage, and 1 for any other failure.\n";
}

} // namespace halfspace

#include "core/files/figure_keys.h"

#include "core/base/input_error.h"
#include "core/base/limits.h"
#include "core/text/spelling.h"

#include <QRegularExpression>

#include <algorithm>

namespace halfspace {
namespace {

bool isAmongNames(const std::string& name, const std::vector<std::string>& names) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

/// The first name is the default, which is kept as an empty text.
Key::Choice wordKey(std::string& word, const std::vector<std::string>& names) {
    const auto get = [&word, names] {
        return static_cast<size_t>(std::find(names.begin(), names.end(), word) - names.begin()) %
               names.size();
    };
    return {get, [&word, names](size_t given) { word = given == 0 ? std::string() : names[given]; }, names};
}

void addAxisKeys(std::vector<Key>& keys, const std::string& name, AxisSettings& axis) {
    keys.insert(keys.end(), {Key{name + "_label", &axis.label}, Key{name + "_min", &axis.least},
                             Key{name + "_max", &axis.most}});
}

} // namespace

std::vector<Key> keysOf(PlotSettings& plot) {
    std::vector<Key> keys{Key{"title", &plot.title}};
    addAxisKeys(keys, "x", plot.x);
    addAxisKeys(keys, "y", plot.y);
    return keys;
}

std::vector<Key> keysOf(FigureSettings& figure) {
    std::vector<Key> keys{Key{"kind", &figure.kind},
                          Key{"size", &figure.size},
                          Key{"dpi", &figure.dpi},
                          Key{"transparent", &figure.transparent},
                          Key{"serif", &figure.serif},
                          Key{"time", &figure.time},
                          Key{"from", &figure.from},
                          Key{"until", &figure.until},
                          Key{"rule", wholeKey(figure.rule, 1, limits::rules)},
                          Key{"states", &figure.states},
                          Key{"slice", &figure.slice},
                          Key{"turning", &figure.turning},
                          Key{"gradient", &figure.gradient},
                          Key{"follow", &figure.follow},
                          Key{"gaps", &figure.gaps},
                          Key{"show", wordKey(figure.show, mapValueNames)},
                          Key{"side_by_side", &figure.sideBySide},
                          Key{"gate_mode", wordKey(figure.gateMode, {"lookahead", "paper", "off"})},
                          Key{"legend", choiceKey(figure.legend, legendPlaceNames)},
                          Key{"legend_plot", wholeKey(figure.legendPlot, 1, 99)}};
    const std::vector<Key> whole = keysOf(figure.whole);
    keys.insert(keys.end(), whole.begin(), whole.end());
    addAxisKeys(keys, "colour", figure.colours);
    return keys;
}

std::vector<KeyTable> keyTablesWithFigures(Scenario& scenario) {
    std::vector<KeyTable> tables = keyTables(scenario);
    for (auto& [name, figure] : scenario.figures) {
        const std::string table = "figure." + name;
        tables.push_back({table, 0, Scope::Label, keysOf(figure)});
        for (auto& [number, plot] : figure.plots)
            tables.push_back(
                {std::string(table).append(".").append(plotKey(number)), 0, Scope::Label, keysOf(plot)});
    }
    return tables;
}

std::string plotKey(int number) {
    return std::string("plot").append(std::to_string(number));
}

const std::vector<std::string>& figureKindNames() {
    static const std::vector<std::string> names{
        "region", "phase",  "lyapunov",  "events",        "signals",     "loop",    "live",
        "poles",  "margin", "intervals", "distributions", "pareto",      "tuning",  "summary",
        "gate",   "energy", "map",       "angle-map",     "bifurcation", "response"};
    return names;
}

const std::string& kindOfFigure(const std::string& name, const FigureSettings& figure) {
    return figure.kind.empty() ? name : figure.kind;
}

void checkFigureName(const std::string& name, const FigureSettings& figure) {
    const std::vector<std::string>& kinds = figureKindNames();
    const std::string& kind = kindOfFigure(name, figure);
    const std::string table = "figure." + name;
    static const QRegularExpression plain(R"(\A[a-z][a-z0-9_-]{0,39}\z)");
    if (!plain.match(QString::fromStdString(name)).hasMatch())
        throw InputError(quotedForMessage(name) +
                             " cannot name a figure's files. Begin with a letter, and use "
                             "up to 40 letters a to z, digits, - and _.",
                         {"figure"});
    if (!isAmongNames(kind, kinds))
        throw InputError("The figure " + quotedForMessage(kind) + " is unknown." + didYouMean(kind, kinds) +
                             " " + (figure.kind.empty() ? "A name of your own needs the key kind. " : "") +
                             "The figures are " + listed(kinds) + ".",
                         {figure.kind.empty() ? table : table + ".kind"});
    const bool isTaken =
        isAmongNames(name, kinds) ||
        isAmongNames(name, {"all", "kept", "run-samples", "run-events", "study-runs", "map-runs"});
    if (isTaken && name != kind)
        throw InputError("--figure takes this name for something else. Choose another.", {table});
}

bool bearsOnFigure(const std::string& key, const std::string& kind) {
    static const std::map<std::string, std::vector<std::string>> takers = [] {
        const std::vector<std::string> moving{"region", "phase", "lyapunov", "events",    "signals",
                                              "loop",   "live",  "gate",     "angle-map", "response"};
        std::vector<std::string> timed = moving;
        timed.emplace_back("summary");
        return std::map<std::string, std::vector<std::string>>{
            {"time", moving},
            {"from", timed},
            {"until", timed},
            {"rule",
             {"region", "phase", "lyapunov", "events", "signals", "loop", "live", "intervals", "summary",
              "map", "angle-map", "bifurcation", "response"}},
            {"states", {"region", "phase", "signals", "live", "summary", "gate"}},
            {"slice", {"region", "live"}},
            {"turning", {"region", "live"}},
            {"gradient", {"region", "live"}},
            {"follow", {"phase", "live"}},
            {"gaps", {"events", "live"}},
            {"show", {"map"}},
            {"side_by_side", {"map"}},
            {"gate_mode", {"gate"}}};
    }();
    const auto found = takers.find(key);
    return found == takers.end() || isAmongNames(kind, found->second);
}

void dropUnsetPlots(FigureSettings& figure) {
    std::erase_if(figure.plots, [](const auto& plot) { return plot.second == PlotSettings(); });
}

} // namespace halfspace

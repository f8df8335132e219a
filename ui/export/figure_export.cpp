#include "ui/export/figure_export.h"

#include "core/base/input_error.h"
#include "core/files/figure_keys.h"
#include "core/text/spelling.h"
#include "core/text/table.h"
#include "ui/export/data_tables.h"
#include "ui/figures/explore/exploring.h"
#include "ui/figures/figure_options.h"
#include "ui/figures/kept_view.h"

namespace halfspace {

namespace {

/// Gives an error at a key of the figure its whole key.
template <class Step>
auto withinFigure(const QString& name, Step step) {
    try {
        return step();
    } catch (const InputError& error) {
        if (error.place().key.empty())
            throw;
        const std::string key = ("figure." + name + ".").toStdString().append(error.place().key);
        throw InputError(key + ": " + error.what(), {key});
    }
}

PageSetup pageOfSettings(const FigureSettings& settings, const FigureKind& kind, bool isFilm) {
    if (settings.dpi && !(*settings.dpi >= 10 && *settings.dpi <= 4800))
        throw InputError("The value must lie between 10 and 4800.", {"dpi"});
    try {
        PageSetup page = makePageSetup(settings.size.empty() && isFilm ? "960x600px" : qt(settings.size),
                                       kind, isFilm ? settings.dpi.value_or(96) : settings.dpi);
        page.transparent = settings.transparent.value_or(false) && !isFilm;
        page.serif = settings.serif.value_or(false);
        return page;
    } catch (const InputError& error) {
        throw InputError(error.what(), {settings.size.empty() ? "dpi" : "size"});
    }
}

/// No stage depends on which rules are shown, so none is computed again.
Results withRuleShown(Results results, size_t rule) {
    Scenario scenario = results.model->scenario;
    if (std::exchange(scenario.rules[rule].visible, true))
        return results;
    Model model = *makeModel(scenario, results.model.get());
    model.revealTime = results.model->revealTime;
    results.model = std::make_shared<const Model>(std::move(model));
    for (const Need need : allNeeds)
        results.carryOver(need);
    return results;
}

} // namespace

Figure FigureExport::figureAsData() const {
    return withinFigure(name, [&] { return limitedFigure(kind, results, view, settings); });
}

Figure FigureExport::reworded(Figure data) const {
    withinFigure(name, [&] { reword(data, settings); });
    return data;
}

QStringList FigureExport::remarksOn(const Figure& figure) const {
    QStringList remarks;
    const auto remark = [&](const char* key, const QString& why) {
        remarks << "figure." + name + "." + key + ": " + why;
    };
    if (figure.legend.empty() && settings.legend != LegendPlace::Above &&
        settings.legend != LegendPlace::None)
        remark("legend", "The figure has no legend.");
    if (settings.legendPlot > 0 && !isInsidePlot(settings.legend))
        remark("legend_plot", "This is for a legend in a corner.");
    if (settings.follow == true && !view.time && bearsOnFigure("follow", kind.name.toStdString()))
        remark("follow", "The axes follow the state only at an instant, which the key time gives.");
    if (kind.name != "map")
        return remarks;
    const SweepAxes& axes = results.map->axes;
    if (settings.sideBySide == true && axes.size() == 1)
        remark("side_by_side", "A map over one axis shows all rules in one plot.");
    const int shownRule = static_cast<int>(mapRule(*results.model, axes, view)) + 1;
    if (settings.rule > 0 && settings.rule != shownRule && !view.sideBySide)
        remark("rule", QString("The map is about rule %1, since an axis belongs to it.").arg(shownRule));
    return remarks;
}

FigureSettings keptSettings(const Scenario& scenario, const QString& name) {
    const auto found = scenario.figures.find(name.toStdString());
    return found == scenario.figures.end() ? FigureSettings() : found->second;
}

const FigureKind& figureKindIn(const Scenario& scenario, const QString& name) {
    const std::string wanted = name.toStdString();
    std::vector<std::string> names = figureKindNames();
    for (const auto& [own, settings] : scenario.figures) {
        if (!settings.kind.empty() && settings.kind != own)
            names.push_back(own);
    }
    if (std::find(names.begin(), names.end(), wanted) != names.end())
        return figureKind(qt(kindOfFigure(wanted, keptSettings(scenario, name))));
    for (const DataKind& data : dataCatalog())
        names.push_back(data.name.toStdString());
    names.insert(names.end(), {"kept", "all"});
    throw InputError("The figure " + quotedForMessage(wanted) + " is unknown." + didYouMean(wanted, names) +
                     " The figures are " + listed(names) + ".");
}

QStringList figuresOfSet(const Scenario& scenario, const QString& set) {
    QStringList names;
    for (const FigureKind& kind : figureCatalog()) {
        if (set == "all" && kind.whyNotFor(scenario).empty())
            names << kind.name;
    }
    for (const auto& [name, settings] : scenario.figures)
        names << qt(name);
    names.removeDuplicates();
    if (names.isEmpty())
        throw InputError(
            "The scenario keeps no figure. Keep one from the export dialog, or add a table such as "
            "[figure.phase].");
    return names;
}

Needs needsOfFigures(const Scenario& scenario, const QStringList& names) {
    Needs needs;
    for (const QString& name : names)
        needs |= figureKindIn(scenario, name).needs | figureKindIn(scenario, name).extras;
    return needs;
}

PageSetup checkedPage(const Scenario& scenario, const QString& name, const FigureSettings& settings,
                      bool isFilm) {
    const FigureKind& kind = figureKindIn(scenario, name);
    if (const std::string why = kind.whyNotFor(scenario); !why.empty())
        throw InputError(why);
    if (isFilm && !kind.moves()) {
        std::vector<std::string> moving = figureKindNames();
        std::erase_if(moving, [](const std::string& other) { return !figureKind(qt(other)).moves(); });
        throw InputError("The figure " + name.toStdString() + " does not move. These do: " + listed(moving) +
                         ".");
    }
    return withinFigure(name, [&] {
        checkKeptView(settings, scenario);
        return pageOfSettings(settings, kind, isFilm);
    });
}

FigureExport planExport(const QString& name, const FigureSettings& settings, Results results,
                        const View& view, bool isFilm) {
    const Scenario& scenario = results.unstable ? results.unstable->scenario : results.model->scenario;
    const PageSetup page = checkedPage(scenario, name, settings, isFilm);
    const FigureKind& kind = figureKindIn(scenario, name);
    const View shown = withKeptView(view, settings, results, isFilm);
    if (settings.rule > 0 && !results.unstable)
        results = withRuleShown(results, static_cast<size_t>(settings.rule - 1));
    return {kind, std::move(results), shown, page, settings, name};
}

} // namespace halfspace

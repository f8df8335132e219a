#include "ui/pages/figure_options_form.h"

#include "core/files/figure_keys.h"
#include "core/import/matrix/matrix_reader.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"
#include "ui/charts/layout/ticks.h"
#include "ui/editors/fields.h"
#include "ui/export/figure_export.h"
#include "ui/figures/figure_options.h"

#include <QCheckBox>
#include <QFormLayout>

#include <algorithm>

namespace halfspace {

FigureOptionsForm::FigureOptionsForm(Workspace& workspace, Keeper keepAsShown)
    : Section("Figure options", false), workspace_(workspace), keepAsShown_(std::move(keepAsShown)),
      form_(new QFormLayout), state_(makeLabel({}, "muted")), plot_(makeChoice("Plot")),
      legend_(makeChoice("Legend", {"Above", "Below", "Right", "Top left", "Top right", "Bottom left",
                                    "Bottom right", "None"})),
      legendPlot_(makeChoice("Plot of the legend")), serif_(new QCheckBox("Serif font")),
      keep_(makeButton({}, "Keep the window's instant, time axes, rule and zoom in the scenario")),
      reset_(makeButton("Reset", "Back to the defaults: the scenario no longer keeps this figure")) {
    state_->setObjectName("kept");
    header().addWidget(state_);
    body().addLayout(form_);
    addLegendRow();
    form_->addRow(QString(), serif_);
    instant_ = makeNumberField(
        "Instant", [](FigureSettings & figure) -> auto& { return figure.time; });
    form_->addRow(labelFor(instant_, "Instant (s)", "The instant that is marked"), instant_);
    from_ = makeNumberField(
        "Time from", [](FigureSettings & figure) -> auto& { return figure.from; });
    until_ = makeNumberField(
        "Time until", [](FigureSettings & figure) -> auto& { return figure.until; });
    addRange("Time (s)", "The range of the time axes", from_, until_);
    plot_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    form_->addRow(labelFor(plot_, "Plot", "Whose title and axes the rows below set"), plot_);
    title_ = makeTextField(
        "Title", [this](FigureSettings & figure) -> auto& { return chosenPlot(figure).title; });
    x_ = addAxisRows(
        "x", [this](FigureSettings & figure) -> auto& { return chosenPlot(figure).x; });
    y_ = addAxisRows(
        "y", [this](FigureSettings & figure) -> auto& { return chosenPlot(figure).y; });
    colours_ = addAxisRows(
        "Colour", [](FigureSettings & figure) -> auto& { return figure.colours; });
    addButtons();

    connect(plot_, &QComboBox::activated, this, &FigureOptionsForm::refresh);
    connect(&workspace.document(), &Document::changed, this, &FigureOptionsForm::refresh);
    connect(serif_, &QCheckBox::clicked, this, [this](bool on) {
        edit("Serif font", [&](Scenario& scenario) {
            change(scenario,
                   [on](FigureSettings& figure) { figure.serif = on ? std::optional(true) : std::nullopt; });
        });
    });
}

void FigureOptionsForm::setSubject(const QString& name, bool isFilm) {
    isFilm_ = isFilm;
    if (std::exchange(name_, name) != name) {
        describe({});
        if (workspace_.scenario().figures.contains(name.toStdString()))
            findChild<QToolButton*>()->setChecked(true); // the heading
    }
    refresh();
}

void FigureOptionsForm::describe(const Figure& figure) {
    axes_ = figure;
    QStringList plots{"The whole figure"};
    QStringList holders;
    for (Plot& plot : axes_.plots) {
        plot.still = plot.moving = {};
        holders << "in plot " + QString::number(plots.size());
        plots << QString::number(plots.size()) + ": " + (figure.sharedX ? plot.y.title : plot.title);
    }
    setChoices(*plot_, plots, plots.size() == plot_->count() ? plot_->currentIndex() : 0);
    setChoices(*legendPlot_, holders, 0);
    refresh();
}

void FigureOptionsForm::change(Scenario& scenario, const Keeper& how) const {
    const auto [entry, isNew] = scenario.figures.try_emplace(name_.toStdString());
    FigureSettings& figure = entry->second;
    if (isNew)
        keepAsShown_(figure);
    const std::optional<double> instant = figure.time;
    how(figure);
    const bool isOffTheAxes = instant < figure.from || (figure.until && instant > figure.until);
    if (isNew && figure.time == instant && isOffTheAxes) // the window's instant gives way to a typed range
        figure.time.reset();
    dropUnsetPlots(figure);
}

void FigureOptionsForm::edit(const QString& what, const Document::Change& how) {
    workspace_.workbench().setDraftFault({});
    workspace_.attempt([&] { workspace_.document().edit(what, how); });
    refresh();
}

PlotSettings& FigureOptionsForm::chosenPlot(FigureSettings& settings) const {
    if (plot_->currentIndex() > 0)
        return settings.plots[plot_->currentIndex()];
    return settings.whole;
}

ScenarioField*
FigureOptionsForm::makeField(const QString& name, const std::function<QString(FigureSettings)>& read,
                             const std::function<void(FigureSettings&, const QString&)>& write) {
    auto* field = new ScenarioField(
        workspace_, "figure." + name.toStdString(),
        [this, read](const Scenario& scenario) { return read(keptSettings(scenario, name_)); },
        [this, write](Scenario& scenario, const QString& text) {
            change(scenario, [&](FigureSettings& figure) { write(figure, text); });
        });
    field->setAccessibleName(name);
    return fields_.emplace_back(field);
}

ScenarioField* FigureOptionsForm::makeTextField(const QString& name, const Finder<std::string>& find) {
    ScenarioField* field = makeField(
        name,
        [find](FigureSettings figure) {
            const std::optional<std::string>& text = find(figure);
            return !text ? QString() : text->empty() ? QString(" ") : qt(*text);
        },
        [find](FigureSettings& figure, const QString& text) {
            find(figure) = text.isEmpty() ? std::nullopt : std::optional(text.trimmed().toStdString());
        });
    form_->addRow(
        labelFor(field, name, R"(Text, with formulas such as $\dot\theta$. A space leaves it out.)"), field);
    return field;
}

ScenarioField* FigureOptionsForm::makeNumberField(const QString& name, const Finder<double>& find) {
    return makeField(
        name,
        [find](FigureSettings figure) {
            const std::optional<double>& value = find(figure);
            return value ? exactNumber(*value) : QString();
        },
        [find](FigureSettings& figure, const QString& text) {
            find(figure) = text.trimmed().isEmpty() ? std::nullopt : std::optional(readNumber(text));
        });
}

void FigureOptionsForm::addRange(const QString& label, const QString& meaning, ScenarioField* from,
                                 ScenarioField* to) {
    auto* row = new QWidget;
    makeColumn(row)->addLayout(makeRow({from, makeLabel("to"), to}));
    form_->addRow(labelFor(row, label, meaning), row);
}

FigureOptionsForm::AxisRows
FigureOptionsForm::addAxisRows(const QString& name,
                               const std::function<AxisSettings&(FigureSettings&)>& find) {
    const AxisRows rows{
        makeTextField(
            name + " label", [find](FigureSettings & figure) -> auto& { return find(figure).label; }),
        makeNumberField(
            name + " min", [find](FigureSettings & figure) -> auto& { return find(figure).least; }),
        makeNumberField(
            name + " max", [find](FigureSettings & figure) -> auto& { return find(figure).most; })};
    addRange(name + " range", "The values themselves, also on a log axis. Times are in seconds.", rows.least,
             rows.most);
    return rows;
}

void FigureOptionsForm::addLegendRow() {
    auto* row = new QWidget;
    makeColumn(row)->addLayout(makeRow({legend_, legendPlot_}));
    form_->addRow(labelFor(row, "Legend", "Beside the plots, or in a corner of one"), row);
    const auto take = [this] {
        const auto place = static_cast<LegendPlace>(legend_->currentIndex());
        const int plot =
            isInsidePlot(place) && legendPlot_->currentIndex() > 0 ? legendPlot_->currentIndex() + 1 : 0;
        edit("Legend", [&](Scenario& scenario) {
            change(scenario, [&](FigureSettings& figure) {
                figure.legend = place;
                figure.legendPlot = plot;
            });
        });
    };
    for (QComboBox* choice : {legend_, legendPlot_})
        connect(choice, &QComboBox::activated, this, take);
}

void FigureOptionsForm::addButtons() {
    body().addLayout(makeRow({nullptr, keep_, reset_}));
    for (QPushButton* button : {keep_, reset_})
        button->setAutoDefault(false);
    connect(keep_, &QPushButton::clicked, this, [this] {
        edit("Keep a figure",
             [this](Scenario& scenario) { keepAsShown_(scenario.figures[name_.toStdString()]); });
    });
    connect(reset_, &QPushButton::clicked, this, [this] {
        edit("Reset a figure", [this](Scenario& scenario) {
            const auto entry = scenario.figures.extract(name_.toStdString());
            if (!entry.empty() &&
                kindOfFigure(entry.key(), entry.mapped()) != entry.key()) // it keeps its name
                scenario.figures[entry.key()].kind = entry.mapped().kind;
        });
    });
}

void FigureOptionsForm::showAxis(const AxisRows& rows, const Axis* axis) {
    // What is set stays within reach, even where the figure refuses it.
    const bool exists = axis != nullptr && axis->scale != Axis::Scale::Bare;
    form_->setRowVisible(rows.label, exists || !rows.label->text().isEmpty());
    form_->setRowVisible(rows.least->parentWidget(),
                         (exists && axis->scale != Axis::Scale::Time && !axes_.fleeting) ||
                             !(rows.least->text() + rows.most->text()).isEmpty());
    rows.label->setPlaceholderText(exists ? shownTitle(*axis) : QString());
    rows.least->setPlaceholderText(exists ? shown(valueAt(*axis, axis->range.from), 3) : QString());
    rows.most->setPlaceholderText(exists ? shown(valueAt(*axis, axis->range.to), 3) : QString());
}

void FigureOptionsForm::refresh() {
    const bool isKept = workspace_.scenario().figures.contains(name_.toStdString());
    const FigureSettings kept = keptSettings(workspace_.scenario(), name_);
    const std::string kind = kindOfFigure(name_.toStdString(), kept);
    state_->setText(isKept ? "kept in the scenario" : "");
    state_->setToolTip("halfspace export FILE --figure " + name_ + " makes this figure again");
    keep_->setText(isKept ? "Take the window's view" : "Keep in the scenario");
    reset_->setEnabled(isKept);
    serif_->setChecked(kept.serif.value_or(false));
    legend_->setCurrentIndex(static_cast<int>(kept.legend));
    legendPlot_->setCurrentIndex(std::max(0, kept.legendPlot - 1));
    legendPlot_->setVisible(axes_.plots.size() > 1 && isInsidePlot(kept.legend));
    form_->setRowVisible(legend_->parentWidget(), !axes_.legend.empty() || kept.legend != LegendPlace::Above);
    for (ScenarioField* field : fields_) {
        if (!field->hasFocus() || !field->isModified()) // a new preview must not disturb the typing
            field->refresh();
    }

    const auto timed = std::find_if(axes_.plots.begin(), axes_.plots.end(),
                                    [](const Plot& plot) { return plot.x.scale == Axis::Scale::Time; });
    const bool hasTime = timed != axes_.plots.end();
    form_->setRowVisible(instant_, !isFilm_ && bearsOnFigure("time", kind));
    form_->setRowVisible(from_->parentWidget(), !isFilm_ && (hasTime || kept.from || kept.until));
    instant_->setPlaceholderText(!isKept                              ? "as in the window"
                                 : kind == "region" || kind == "loop" ? "a telling one"
                                                                      : "none");
    from_->setPlaceholderText(hasTime ? shown(timed->x.range.from) : QString());
    until_->setPlaceholderText(hasTime ? shown(timed->x.range.to) : QString());

    form_->setRowVisible(plot_, axes_.plots.size() > 1);
    const int chosen = plot_->currentIndex();
    const Plot* plot = chosen > 0 && chosen <= std::ssize(axes_.plots)
                           ? &axes_.plots[static_cast<size_t>(chosen - 1)]
                           : nullptr;
    const auto axisShown = [&](AxisName name) -> const Axis* {
        if (plot != nullptr)
            return name == AxisName::X && axes_.sharedX ? nullptr : &axisOf(*plot, name);
        return axes_.plots.empty() ? nullptr : sharedAxis(axes_, name);
    };
    form_->setRowVisible(title_, plot == nullptr || !axes_.sharedX || !title_->text().isEmpty());
    title_->setPlaceholderText(plot != nullptr ? plot->title : QString());
    showAxis(x_, axisShown(AxisName::X));
    showAxis(y_, axisShown(AxisName::Y));
    showAxis(colours_, axes_.colours ? &*axes_.colours : nullptr);
}

} // namespace halfspace

#include "ui/editors/real_loop_editor.h"

#include "core/import/matrix/matrix_reader.h"
#include "core/model/sampling_period.h"
#include "core/scenario/scenario_keys.h"
#include "core/sim/non_idealities.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"
#include "core/words/round_numbers.h"
#include "ui/editors/disturbance_editor.h"
#include "ui/editors/key_fields.h"
#include "ui/editors/value_slider.h"

#include <QGridLayout>

namespace halfspace {

namespace {

double sizeOfStart(const Scenario& scenario) {
    const double size = scenario.run.x0.stableNorm();
    return std::isnormal(size) ? size : 1.0;
}

double roundReach(double reach) {
    return std::isnormal(reach) ? roundAtLeast(std::clamp(reach, 1e-290, 1e290)) : 1.0;
}

} // namespace

struct RealLoopEditor::Quantity {
    std::string key;
    QString label;
    QString meaning;
    std::function<double(const Scenario&)> read;
    std::function<void(Scenario&, double)> write;
    std::function<double(const Scenario&)> reach;
    /// Where the key may be a list, which only the field can show.
    std::function<std::vector<double>&(Scenario&)> list{};
};

RealLoopEditor::RealLoopEditor(Workspace& workspace)
    : Section("Link and disturbances", false), workspace_(workspace), summary_(makeLabel({}, "muted")),
      more_(makeIconButton(Glyph::More, "More settings of the link and the disturbances")),
      disturbances_(new DisturbanceEditor(workspace)) {
    summary_->setObjectName("real-loop.summary");
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    more_->setCheckable(true);
    header().insertWidget(1, summary_, 1);
    header().addWidget(more_);
    more_->hide();

    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(4);
    grid->setVerticalSpacing(2);
    grid->setColumnStretch(1, 1);
    addSliders(*grid);
    body().addLayout(grid);
    for (QWidget* details : {static_cast<QWidget*>(disturbances_), makeLinkDetails()}) {
        body().addWidget(details);
        details->hide();
        connect(more_, &QToolButton::toggled, details, &QWidget::setVisible);
    }
    layout()->addWidget(new FaultNote(
        workspace, {"network", "sensor", "disturbance", "plant.input_limit"})); // also when folded

    const auto unfoldIfInUse = [this] {
        const RunSettings& run = workspace_.scenario().run;
        heading().setChecked(!run.network.isPerfect() || !run.disturbances.empty() || run.sensor.isNoisy());
    };
    connect(&heading(), &QToolButton::toggled, this, [this](bool open) {
        more_->setVisible(open);
        refresh();
    });
    connect(&workspace.document(), &Document::replaced, this, unfoldIfInUse);
    connect(&workspace.document(), &Document::changed, this, &RealLoopEditor::refresh);
    unfoldIfInUse();
    refresh();
}

void RealLoopEditor::addSliders(QGridLayout& grid) {
    const Key delay = rowOf(workspace_.scenario(), "network.delay").value();
    addSlider(grid, {"network.delay", qt(delay.caption()), delay.words.meaning,
                     [](const Scenario& s) { return s.run.network.delay; },
                     [](Scenario& s, double value) { s.run.network.delay = value; },
                     [this](const Scenario& /*s*/) { return delayReach(); }});
    addSlider(grid,
              {"network.loss", "Loss",
               "The chance that a packet is lost, from 0 to 1. The packets take a list of chances in turn: "
               "0 0 1 loses every third.",
               [](const Scenario& s) { return s.run.network.loss; },
               [](Scenario& s, double value) {
                   s.run.network.loss = value;
                   s.run.network.losses.clear();
               },
               [](const Scenario& /*s*/) { return 1.0; },
               [](Scenario& s) -> std::vector<double>& { return s.run.network.losses; }});
    addSlider(grid,
              {"sensor.noise", "Noise",
               "The standard deviation of the sensor's noise. Of several values this is the largest, and the "
               "others follow it.",
               [](const Scenario& s) {
                   return s.run.sensor.noise.size() > 0 ? s.run.sensor.noise.maxCoeff() : 0.0;
               },
               [shape = Vector()](Scenario& s, double value) mutable {
                   Vector& noise = s.run.sensor.noise;
                   if (noise.size() > 1)
                       noise = scaledTo(value, noise, shape);
                   else
                       noise = Vector::Constant(value == 0 ? 0 : 1, value);
               },
               [](const Scenario& s) { return roundReach(0.02 * sizeOfStart(s)); }});
    addSlider(grid,
              {"disturbance.size", "Disturbance",
               "The largest entry of the disturbance w, which adds to ẋ. A new one is a sine that acts as "
               "the input does.",
               [this](const Scenario& s) { return disturbances_->sizeIn(s); },
               [this](Scenario& s, double value) { disturbances_->setSizeIn(s, value); },
               [this](const Scenario& s) {
                   const double rate = slowestRate(workspace_);
                   const bool isNoise = disturbances_->isNoiseIn(s);
                   return roundReach(0.15 * sizeOfStart(s) * (isNoise ? std::sqrt(rate) : rate));
               }});
}

void RealLoopEditor::addSlider(QGridLayout& grid, const Quantity& quantity) {
    auto* slider = new ValueSlider([this, quantity](double value, Gesture gesture) {
        workspace_.document().edit(
            quantity.label, [&](Scenario& s) { quantity.write(s, value); }, gesture);
    });
    slider->setObjectName(qt(quantity.key) + ".slider");
    slider->setAccessibleName(quantity.label + " slider");
    slider->setToolTip(quantity.meaning);
    const auto listIn = [quantity](const Scenario& s) {
        return quantity.list ? quantity.list(const_cast<Scenario&>(s)) : std::vector<double>();
    };
    auto* field = new ScenarioField(
        workspace_, quantity.key,
        [quantity, listIn](const Scenario& s) {
            const std::vector<double> list = listIn(s);
            return list.empty() ? exactNumber(quantity.read(s))
                                : listText(Vector::Map(list.data(), std::ssize(list)));
        },
        [quantity](Scenario& s, const QString& text) {
            try {
                quantity.write(s, text.trimmed().isEmpty() ? 0 : readNumber(text));
            } catch (const InputError&) {
                if (!quantity.list)
                    throw;
                quantity.write(s, 0);
                quantity.list(s) = readEntries(text);
            }
        });
    field->setWidthInDigits(7);
    const int row = grid.count() / 3;
    grid.addWidget(labelFor(field, quantity.label, quantity.meaning), row, 0);
    grid.addWidget(slider, row, 1);
    grid.addWidget(field, row, 2);

    const auto follow = [this, slider, quantity, listIn] {
        slider->setEnabled(listIn(workspace_.scenario()).empty());
        if (!more_->isHidden()) // folded away, it needs no scale
            slider->present(quantity.read(workspace_.scenario()), quantity.reach(workspace_.scenario()));
    };
    connect(&heading(), &QToolButton::toggled, slider, follow, Qt::QueuedConnection);
    connect(&workspace_.document(), &Document::changed, slider, follow);
    connect(&workspace_.workbench(), &Workbench::resultsChanged, slider, follow);
    connect(slider, &QSlider::sliderReleased, slider, follow, Qt::QueuedConnection);
    disturbances_->onChosen([follow, field] {
        follow();
        field->refresh();
    });
}

QWidget* RealLoopEditor::makeLinkDetails() {
    auto* form = new FieldForm(workspace_);
    ScenarioField* chain = keyField(workspace_, "network.chain");
    chain->setPlaceholderText("in turn");
    form->add(chain,
              labelFor(chain, "Loss chain",
                       "A transition matrix over the list in Loss, which moves once a packet. With the "
                       "list 0 1, the chain 0.9 0.1; 0.3 0.7 gives bursts."));
    form->addTable("network", {"delay", "loss"}); // these have sliders
    form->addTable("sensor");
    form->addKey("plant.input_limit");
    form->addKey("run.seed");
    return form;
}

/// The longest delay that a loop bears is about half of the longest period.
double RealLoopEditor::delayReach() {
    const auto& model = workspace_.results().model;
    if (model && std::exchange(reached_, model->loop) != model->loop) {
        const Loop& loop = *reached_;
        const double period = loop.states() > 20 ? 2 / loop.normBK : largestStablePeriod(loop);
        delayReach_ = roundReach(std::min(period / 3, 1 / slowestRate(workspace_)));
    }
    return delayReach_;
}

void RealLoopEditor::refresh() {
    RunSettings run = workspace_.scenario().run;
    run.observer = {};
    QStringList parts;
    for (const std::string& part : nonIdealitiesOf({{}, {}, {}, workspace_.scenario().plant.inputLimit}, run))
        parts << qt(part);
    summary_->setText(!more_->isHidden() || parts.isEmpty() ? ""
                      : parts.size() == 1                   ? parts.front()
                                                            : QString("%1 in use").arg(parts.size()));
    summary_->setToolTip(parts.join(", "));
}

} // namespace halfspace

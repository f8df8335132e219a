#include "ui/editors/design_dialog.h"

#include "core/linalg/linear_algebra.h"
#include "core/model/observer_design.h"
#include "core/model/pole_placement.h"
#include "core/model/stability.h"
#include "core/reports/pole_groups.h"
#include "core/text/table.h"
#include "core/words/round_numbers.h"
#include "ui/charts/figure_view.h"
#include "ui/document/design_text.h"
#include "ui/figures/builders.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/widgets.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QTabWidget>

namespace halfspace {

namespace {

QString roundedPoles(Poles poles) {
    for (std::complex<double>& pole : poles) // rounding splits a double pole into a pair
        pole = {roundedToDigits(pole.real(), 2),
                std::abs(pole.imag()) < 1e-3 * std::abs(pole) ? 0 : roundedToDigits(pole.imag(), 2)};
    return polesAsText(poles);
}

/// Those of a plain LQR design, rounded: a start that suits the plant.
QString suggestedPoles(const Plant& whole) {
    const Plant plant = controllablePart(whole).plant;
    QStringList words;
    if (plant.states() == 0)
        return {};
    try {
        const Matrix gain = designLqr(plant, Matrix::Identity(plant.states(), plant.states()),
                                      Matrix::Identity(plant.inputs(), plant.inputs()))
                                .K;
        return roundedPoles(eigenvalues(plant.A - plant.B * gain));
    } catch (const InputError&) {
        for (Index i = 1; i <= plant.states(); ++i)
            words << QString::number(-i);
    }
    return words.join(", ");
}

/// Three times as fast as the loop, so that the estimate settles first.
QString suggestedObserverPoles(const Scenario& scenario) {
    const Plant dual = dualOf(scenario.plant);
    if (!stabilises(scenario.plant, scenario.K) || controllablePart(dual).fixedModes.size() > 0)
        return suggestedPoles(dual);
    return roundedPoles(3 * eigenvalues(scenario.plant.A - scenario.plant.B * scenario.K));
}

} // namespace

DesignDialog::DesignDialog(Workspace& workspace, QWidget* parent, MatrixSlot gain)
    : QDialog(parent), workspace_(workspace), slot_(gain), stateWeight_(new QLineEdit("1")),
      inputWeight_(new QLineEdit("1")),
      matchQ_(new QCheckBox("Also set Q so that P is the Riccati solution")),
      poles_(new QLineEdit(gain == MatrixSlot::K ? suggestedPoles(workspace.scenario().plant)
                                                 : suggestedObserverPoles(workspace.scenario()))),
      methods_(new QTabWidget), preview_(new FigureView),
      gain_(new MatrixView(QString("Designed ") + describe(gain).symbol)), remark_(makeParagraph()),
      use_(makeButton("Use this gain", "Put the gain in the scenario")),
      computation_([this](const auto& error) { present({}, Fault::of(error).message); }) {
    setWindowTitle(QString("Design ") + describe(gain).symbol);
    setAttribute(Qt::WA_DeleteOnClose);
    remark_->setObjectName("design remark");
    preview_->setAccessibleName("The poles with this gain");
    preview_->setLook(Theme::instance().look());
    QPushButton* close = makeButton("Close", {});
    use_->setDefault(true);
    QVBoxLayout* column = makeColumn(this, 10, 8);
    column->addWidget(makeMethods());
    column->addWidget(preview_, 1);
    column->addLayout(makeRow({makeLabel(describe(gain).symbol, "heading"), gain_, nullptr}));
    column->addWidget(remark_);
    column->addLayout(makeRow({nullptr, close, use_}));
    resize(36 * Theme::instance().look().em, 42 * Theme::instance().look().em);
    if (gain == MatrixSlot::K)
        startFrom(workspace.designChoices());

    for (QLineEdit* field : {stateWeight_, inputWeight_, poles_})
        connect(field, &QLineEdit::textChanged, this, &DesignDialog::request);
    connect(methods_, &QTabWidget::currentChanged, this, &DesignDialog::request);
    connect(&workspace.document(), &Document::changed, this, &DesignDialog::request);
    connect(&Theme::instance(), &Theme::changed, this,
            [this] { preview_->setLook(Theme::instance().look()); });
    connect(close, &QPushButton::clicked, this, &QDialog::reject);
    connect(use_, &QPushButton::clicked, this, [this] {
        if (!design_ || computation_.isBusy())
            return;
        workspace_.document().edit(
            QString("designing ") + describe(slot_).symbol,
            [this, design = *design_, matches = matchQ_->isChecked()](Scenario& scenario) {
                putMatrix(scenario, slot_, design.gain);
                if (matches && design.matchingQ)
                    scenario.Q = *design.matchingQ;
            });
        accept();
    });
    request();
}

void DesignDialog::startFrom(const DesignChoices& choices) {
    const Plant& plant = workspace_.scenario().plant;
    if (choices.stateWeight.rows() == plant.states() || choices.stateWeight.size() == 1)
        stateWeight_->setText(weightAsText(choices.stateWeight));
    if (choices.inputWeight.rows() == plant.inputs() || choices.inputWeight.size() == 1)
        inputWeight_->setText(weightAsText(choices.inputWeight));
    if (choices.poles.size() == plant.states()) {
        poles_->setText(polesAsText(choices.poles));
        methods_->setCurrentIndex(1);
    }
}

QWidget* DesignDialog::makeMethods() {
    auto* lqr = new QWidget;
    auto* weights = new QFormLayout(lqr);
    const QString forms = ": one number, the diagonal, or the whole matrix";
    const bool isK = slot_ == MatrixSlot::K;
    weights->addRow(
        isK ? labelFor(stateWeight_, "State weight", "The weight of the states in the LQR cost" + forms)
            : labelFor(stateWeight_, "Process noise", "The intensity of white noise on ẋ" + forms),
        stateWeight_);
    weights->addRow(
        isK ? labelFor(inputWeight_, "Input weight R", "The weight of the inputs in the LQR cost" + forms)
            : labelFor(inputWeight_, "Sensor noise", "The intensity of white noise on y" + forms),
        inputWeight_);
    weights->addRow(matchQ_);
    matchQ_->setVisible(isK);
    matchQ_->setAccessibleName(matchQ_->text());
    matchQ_->setToolTip("Q becomes the state weight plus KᵀRK, so that V is the optimal cost to go. That sum "
                        "must be positive definite.");
    auto* placement = new QWidget;
    auto* wanted = new QFormLayout(placement);
    wanted->addRow(
        labelFor(poles_, "Poles", isK ? "One for each controllable mode" : "One for each observable mode"),
        poles_);
    wanted->addRow(makeLabel("Write a complex pair as -2 +- 3i.", "muted"));
    methods_->addTab(lqr, isK ? "LQR" : "Kalman gain");
    methods_->addTab(placement, "Pole placement");
    methods_->tabBar()->setAccessibleName("Method");
    methods_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    return methods_;
}

DesignDialog::Design DesignDialog::designK(const Plant& plant, const Wishes& wishes) {
    Design design;
    if (wishes.isOptimal) {
        const LqrDesign lqr =
            designLqr(plant, readWeight(wishes.stateWeight, plant.states(), "The state weight", plant),
                      readWeight(wishes.inputWeight, plant.inputs(), "R", plant));
        design.gain = lqr.K;
        if (choleskyFactor(lqr.matchingQ))
            design.matchingQ = lqr.matchingQ;
    } else {
        design.gain = placePoles(plant, readPoles(wishes.poles));
    }
    design.closed = eigenvalues(plant.A - plant.B * design.gain);
    design.isStable = stabilises(plant, design.gain);
    return design;
}

DesignDialog::Design DesignDialog::designL(const Plant& plant, const Wishes& wishes) {
    Design design;
    design.gain =
        wishes.isOptimal
            ? kalmanGain(plant, readWeight(wishes.stateWeight, plant.states(), "The process noise", plant),
                         readWeight(wishes.inputWeight, plant.outputs(), "The sensor noise", plant))
            : placeObserverPoles(plant, readPoles(wishes.poles));
    design.closed = eigenvalues(plant.A - design.gain * plant.outputMatrix());
    design.isStable = !diagnoseObserver(plant, design.gain);
    return design;
}

void DesignDialog::request() {
    const Wishes wishes{methods_->currentIndex() == 0, stateWeight_->text(), inputWeight_->text(),
                        poles_->text()};
    computation_.request(
        [this, plant = workspace_.scenario().plant, wishes, isK = slot_ == MatrixSlot::K](Job&) {
            Design design = isK ? designK(plant, wishes) : designL(plant, wishes);
            design.open = eigenvalues(plant.A);
            const QString remark = QString(design.isStable ? "" : "Not stable. ") +
                                   (isK ? "Poles: " : "Poles of A − LC: ") + poleList(design.closed, 4, 12);
            return [this, design, remark] { present(design, remark); };
        });
}

void DesignDialog::present(std::optional<Design> design, const QString& remark) {
    design_ = std::move(design);
    remark_->setText((design_ ? "" : "⚠ ") + remark);
    setStyleFlag(*remark_, "wrong", !design_);
    preview_->setDimmed(!design_);
    gain_->setEnabled(design_.has_value());
    use_->setEnabled(design_.has_value());
    matchQ_->setEnabled(!design_ || design_->matchingQ);
    if (design_) {
        Figure poles = poleMap(design_->open, design_->closed);
        if (slot_ == MatrixSlot::L)
            poles.legend[1].text = "Observer";
        preview_->setFigure(poles);
        gain_->setMatrix(design_->gain);
    }
}

} // namespace halfspace

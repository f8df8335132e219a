#include "ui/editors/design_dialog.h"

#include "core/model/linear_algebra.h"
#include "core/model/pole_placement.h"
#include "core/model/round_numbers.h"
#include "core/model/stability.h"
#include "core/reports/pole_groups.h"
#include "core/text/table.h"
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
        for (const std::complex<double>& pole : eigenvalues(plant.A - plant.B * gain)) {
            if (pole.imag() >= 0)
                words << QString::number(roundedToDigits(pole.real(), 2)) +
                             (pole.imag() > 0 ? QString(" +- %1i").arg(roundedToDigits(pole.imag(), 2)) : "");
        }
    } catch (const InputError&) {
        for (Index i = 1; i <= plant.states(); ++i)
            words << QString::number(-i);
    }
    return words.join(", ");
}

} // namespace

DesignDialog::DesignDialog(Workspace& workspace, QWidget* parent)
    : QDialog(parent), workspace_(workspace), stateWeight_(new QLineEdit("1")),
      inputWeight_(new QLineEdit("1")),
      matchQ_(new QCheckBox("Also set Q so that P is the Riccati solution")),
      poles_(new QLineEdit(suggestedPoles(workspace.scenario().plant))), methods_(new QTabWidget),
      preview_(new FigureView), gain_(new MatrixView("Designed K")), remark_(makeParagraph()),
      use_(makeButton("Use this gain", "Put the gain in the scenario")),
      computation_([this](const auto& error) { present({}, Fault::of(error).message); }) {
    setWindowTitle("Design K");
    setAttribute(Qt::WA_DeleteOnClose);
    remark_->setObjectName("design remark");
    preview_->setAccessibleName("The poles with this gain");
    preview_->setLook(Theme::instance().look());
    QPushButton* close = makeButton("Close", {});
    use_->setDefault(true);
    QVBoxLayout* column = makeColumn(this, 10, 8);
    column->addWidget(makeMethods());
    column->addWidget(preview_, 1);
    column->addLayout(makeRow({makeLabel("K", "heading"), gain_, nullptr}));
    column->addWidget(remark_);
    column->addLayout(makeRow({nullptr, close, use_}));
    resize(36 * Theme::instance().look().em, 42 * Theme::instance().look().em);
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
        workspace_.document().edit("designing K",
                                   [design = *design_, matches = matchQ_->isChecked()](Scenario& scenario) {
                                       scenario.K = design.gain;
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
    weights->addRow(
        labelFor(stateWeight_, "State weight", "The weight of the states in the LQR cost" + forms),
        stateWeight_);
    weights->addRow(
        labelFor(inputWeight_, "Input weight R", "The weight of the inputs in the LQR cost" + forms),
        inputWeight_);
    weights->addRow(matchQ_);
    matchQ_->setAccessibleName(matchQ_->text());
    matchQ_->setToolTip("Q becomes the state weight plus KᵀRK, so that V is the optimal cost to go. That sum "
                        "must be positive definite.");
    auto* placement = new QWidget;
    auto* wanted = new QFormLayout(placement);
    wanted->addRow(labelFor(poles_, "Poles", "One for each controllable mode"), poles_);
    wanted->addRow(makeLabel("Write a complex pair as -2 +- 3i.", "muted"));
    methods_->addTab(lqr, "LQR");
    methods_->addTab(placement, "Pole placement");
    methods_->tabBar()->setAccessibleName("Method");
    methods_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    return methods_;
}

void DesignDialog::request() {
    computation_.request([this, plant = workspace_.scenario().plant, byLqr = methods_->currentIndex() == 0,
                          q = stateWeight_->text(), r = inputWeight_->text(), poles = poles_->text()](Job&) {
        Design design;
        if (byLqr) {
            const LqrDesign lqr = designLqr(plant, readWeight(q, plant.states(), "The state weight", plant),
                                            readWeight(r, plant.inputs(), "R", plant));
            design.gain = lqr.K;
            if (choleskyFactor(lqr.matchingQ))
                design.matchingQ = lqr.matchingQ;
        } else {
            design.gain = placePoles(plant, readPoles(poles));
        }
        design.open = eigenvalues(plant.A);
        design.closed = eigenvalues(plant.A - plant.B * design.gain);
        const QString remark = (stabilises(plant, design.gain) ? "Poles: " : "Not stable. Poles: ") +
                               poleList(design.closed, 4, 12);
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
        preview_->setFigure(poleMap(design_->open, design_->closed));
        gain_->setMatrix(design_->gain);
    }
}

} // namespace halfspace

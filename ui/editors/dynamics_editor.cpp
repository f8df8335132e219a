#include "ui/editors/dynamics_editor.h"

#include "core/formula/series/builtins.h"
#include "core/formula/series/source.h"
#include "core/linalg/linear_algebra.h"
#include "core/model/dynamics.h"
#include "core/model/operating_point.h"
#include "core/text/table.h"
#include "core/words/wording.h"
#include "ui/editors/formula_field.h"
#include "ui/editors/key_fields.h"
#include "ui/editors/plant_parameters.h"
#include "ui/widgets/widgets.h"

#include <QRegularExpression>

namespace halfspace {

namespace {

const char* const formulasKey = "plant.dynamics";

/// One click that mends a fault.
struct Offer {
    QString text;
    Dynamics mended;
};

QString shownPoint(const Vector& point) {
    QStringList entries;
    for (Index i = 0; i < std::min<Index>(point.size(), 3); ++i)
        entries << shown(point[i], 4);
    return point.size() == 1 ? entries[0] : "(" + entries.join(", ") + (point.size() > 3 ? ", …)" : ")");
}

std::optional<Offer> equilibriumOffer(const Plant& plant) {
    const std::optional<Plant> moved = inEquilibrium(plant);
    if (!moved || *moved == plant)
        return std::nullopt;
    const Dynamics& to = moved->dynamics;
    return Offer{identical(to.xEq, plant.dynamics.xEq) ? "Use u_eq = " + shownPoint(to.uEq)
                                                       : "Use x_eq = " + shownPoint(to.xEq),
                 to};
}

/// For a marked word that could name a parameter: no state, input, time or call.
std::optional<Offer> parameterOffer(const Dynamics& dynamics, const FormulaField& field) {
    static const QRegularExpression word(R"(\A(?!([xu]\d*|t|pi)\z)\p{L}[\p{L}\d_]*\z)");
    const QTextCursor mistake = field.mistake();
    const std::string name = formula::plainSpelling(mistake.selectedText().toStdString());
    if (!qt(name).contains(word) || formula::isBuiltin(name) || dynamics.parameters.contains(name) ||
        field.toPlainText().mid(mistake.selectionEnd()).trimmed().startsWith('('))
        return std::nullopt;
    Offer offer{"Add " + shortened(qt(name), 12) + " as a parameter", dynamics};
    offer.mended.parameters[name] = 1;
    return offer;
}

QString meaningOfMatrices(const Dynamics& dynamics) {
    if (dynamics.givesA && dynamics.givesB)
        return "The linearisation at that point:";
    if (dynamics.givesA || dynamics.givesB)
        return QString("%1 is the linearisation, and %2 your own model. The formulas are the true plant.")
            .arg(dynamics.givesA ? "A" : "B", dynamics.givesA ? "B" : "A");
    return "A and B are your own model, for the design. The formulas are the true plant.";
}

class DynamicsEditor : public QWidget {
public:
    explicit DynamicsEditor(Workspace& workspace)
        : workspace_(workspace), formulas_(new QVBoxLayout),
          mend_(makeButton("Mend", "Change the scenario so that this fault is gone")),
          meaning_(makeParagraph("muted")),
          linearise_(makeButton("Use the linearisation", "Let A and B follow the formulas")) {
        mend_->setObjectName("mend the formulas");
        meaning_->setObjectName("meaning of A and B");
        formulas_->setSpacing(2);
        QVBoxLayout* column = makeColumn(this, 0, 4);
        column->addLayout(formulas_);
        column->addWidget(
            new FaultNote(workspace, {formulasKey, "plant.parameters", "plant.x_eq", "plant.u_eq"}));
        column->addWidget(mend_, 0, Qt::AlignLeft);
        column->addWidget(makeParameterRows(workspace));
        column->addLayout(makeOperatingPoint());
        column->addWidget(meaning_);
        column->addWidget(linearise_, 0, Qt::AlignLeft);
        mend_->hide();

        connect(mend_, &QPushButton::clicked, this, [this] {
            followFault();
            if (const std::optional<Offer> offer = offer_)
                workspace_.document().edit("mending the plant",
                                           [&](Scenario& s) { s.plant.dynamics = offer->mended; });
        });
        connect(linearise_, &QPushButton::clicked, this, [this] {
            workspace_.document().edit(
                "linearising", [](Scenario& s) { s.plant.dynamics.givesA = s.plant.dynamics.givesB = true; });
        });
        connect(&workspace.document(), &Document::changed, this, &DynamicsEditor::followDocument);
        // Queued, since the fields must have marked their mistakes.
        connect(&workspace.workbench(), &Workbench::statusChanged, this, &DynamicsEditor::followFault,
                Qt::QueuedConnection);
        followDocument();
    }

private:
    QLayout* makeOperatingPoint() {
        ScenarioField* state = keyField(workspace_, "plant.x_eq");
        ScenarioField* input = keyField(workspace_, "plant.u_eq");
        QHBoxLayout* row =
            makeRow({labelFor(state, "x_eq",
                              "The operating point. Formulas see x_eq + x; x₀ and the plots are deviations"),
                     state, labelFor(input, "u_eq", "The input that holds the operating point"), input},
                    4);
        row->setStretch(1, 2);
        row->setStretch(3, 1);
        return row;
    }

    void addFormula() {
        const size_t state = fields_.size();
        const auto find = [state](Scenario& s) {
            std::vector<std::string>& formulas = s.plant.dynamics.formulas;
            return state < formulas.size() ? &formulas[state] : nullptr;
        };
        const auto compile = [](const Scenario& s) {
            const TrueDynamics compiled(s.plant.dynamics, s.plant.inputs());
        };
        auto* field = new FormulaField(workspace_, {{formulasKey, static_cast<int>(state)}, find, compile});
        const QString rate = "ẋ" + qt(subscript(static_cast<long long>(state) + 1));
        QLabel* label =
            labelFor(field, rate,
                     "<p>A formula in x1, x2, …, u1, … and parameters of your own.<p>Functions: " +
                         qt(formula::builtinNames()) + ".");
        label->setText(rate + " =");
        auto* row = new QWidget;
        row->setLayout(makeRow({label, field}, 4));
        formulas_->addWidget(row);
        fields_.push_back(field);
    }

    void followDocument() {
        const Plant& plant = workspace_.scenario().plant;
        for (; fields_.size() > plant.dynamics.formulas.size(); fields_.pop_back()) {
            fields_.back()->parentWidget()->hide();
            fields_.back()->parentWidget()->deleteLater();
        }
        while (fields_.size() < plant.dynamics.formulas.size())
            addFormula();
        meaning_->setText(meaningOfMatrices(plant.dynamics));
        linearise_->setHidden(plant.dynamics.givesA && plant.dynamics.givesB);
        if (parentWidget() != nullptr || !plant.hasFormulas())
            setVisible(plant.hasFormulas());
    }

    void followFault() {
        const Fault* fault = workspace_.workbench().fault();
        const Plant& plant = workspace_.scenario().plant;
        if (fault != nullptr && (fault->isAt("plant.x_eq") || fault->isAt("plant.u_eq"))) {
            if (!searched_ || !(*searched_ == plant))
                offer_ = equilibriumOffer(plant);
            searched_ = plant;
        } else {
            searched_.reset();
            const auto row = static_cast<size_t>(fault != nullptr ? fault->place.row : -1);
            const bool isUnknown = fault != nullptr && fault->isAt(formulasKey) && row < fields_.size() &&
                                   fault->message.contains("is unknown");
            offer_ = isUnknown ? parameterOffer(plant.dynamics, *fields_[row]) : std::nullopt;
        }
        mend_->setVisible(offer_.has_value());
        if (offer_) {
            mend_->setText(offer_->text);
            mend_->setAccessibleName(offer_->text);
        }
    }

    Workspace& workspace_;
    QVBoxLayout* formulas_;
    std::vector<FormulaField*> fields_;
    QPushButton* mend_;
    QLabel* meaning_;
    QPushButton* linearise_;
    std::optional<Offer> offer_;
    std::optional<Plant> searched_; ///< for an equilibrium, which is costly
};

} // namespace

QWidget* makeFormulaSwitch(Workspace& workspace) {
    QToolButton* button =
        makeToggle("f(x)", "Turn A and B into formulas, to make the plant nonlinear; press again to go back");
    button->setObjectName("formulas");
    const auto follow = [&workspace, button] {
        button->setChecked(workspace.scenario().plant.hasFormulas());
    };
    follow();
    QObject::connect(&workspace.document(), &Document::changed, button, follow);
    QObject::connect(button, &QToolButton::clicked, button, [&workspace](bool on) {
        workspace.document().edit(on ? "writing formulas" : "removing the formulas", [on](Scenario& s) {
            s.plant.dynamics = on ? formulasOf(s.plant) : Dynamics{};
        });
        if (!on)
            emit workspace.noticed({"The plant is now ẋ = Ax + Bu. Undo brings the formulas back."});
    });
    return button;
}

QWidget* makeDynamicsEditor(Workspace& workspace) {
    return new DynamicsEditor(workspace);
}

} // namespace halfspace

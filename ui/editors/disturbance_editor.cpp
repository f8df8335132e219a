#include "ui/editors/disturbance_editor.h"

#include "core/base/limits.h"
#include "core/text/table.h"
#include "core/words/round_numbers.h"
#include "ui/editors/key_fields.h"
#include "ui/widgets/widgets.h"

namespace halfspace {

Vector scaledTo(double size, const Vector& values, Vector& shape) {
    const auto at = [&](double largest) {
        return Vector(shape.unaryExpr([&](double share) { return roundedToDigits(share * largest, 12); }));
    };
    const double largest = values.lpNorm<Eigen::Infinity>();
    if (largest > 0 && std::isfinite(largest))
        shape = values / largest;
    else if (shape.size() != values.size())
        shape = Vector::Ones(values.size());
    return at(size);
}

double slowestRate(const Workspace& workspace) {
    const auto& model = workspace.results().model;
    return model ? model->loop->closedPoles.cwiseAbs().minCoeff() : 1.0;
}

DisturbanceEditor::DisturbanceEditor(Workspace& workspace)
    : workspace_(workspace), which_(makeChoice("Which disturbance")),
      kind_(makeChoice("Kind of disturbance", {"Step", "Sine", "Noise"})),
      add_(makeFlatButton("+ Add", "Add a disturbance")),
      remove_(makeIconButton(Glyph::Close, "Remove the disturbance")), form_(new FieldForm(workspace)) {
    add_->setAccessibleName("Add a disturbance");
    QVBoxLayout* column = makeColumn(this, 0, 0);
    column->addLayout(makeRow({makeLabel("w"), which_, kind_, nullptr, add_, remove_}, 4));
    column->addWidget(form_);
    form_->addTable({"disturbance", [this] {
                         const size_t count = workspace_.scenario().run.disturbances.size();
                         return std::min(chosen_, std::max<size_t>(count, 1) - 1);
                     }});

    connect(which_, &QComboBox::activated, this, [this](int index) {
        chosen_ = static_cast<size_t>(index);
        refresh();
        form_->refresh();
    });
    connect(kind_, &QComboBox::activated, this, [this](int index) {
        workspace_.document().edit("the kind of disturbance", [&](Scenario& s) {
            Disturbance& own = chosenIn(s);
            own.kind = static_cast<Disturbance::Kind>(index);
            own.period = own.kind == Disturbance::Kind::Sine
                             ? std::optional(own.period.value_or(fittingPeriod()))
                             : std::nullopt;
            if (own.kind != Disturbance::Kind::Noise)
                own.step.reset();
        });
    });
    connect(add_, &QToolButton::clicked, this, [this] {
        workspace_.document().edit("adding a disturbance", [&](Scenario& s) {
            chosen_ = s.run.disturbances.size();
            s.run.disturbances.push_back(fresh(s));
            const double size = 0.05 * s.run.x0.stableNorm() * slowestRate(workspace_);
            setSizeIn(s, std::isnormal(size) ? roundedToDigits(size, 1) : 1.0);
        });
    });
    connect(remove_, &QToolButton::clicked, this, [this] {
        workspace_.document().edit("removing a disturbance", [&](Scenario& s) {
            s.run.disturbances.erase(s.run.disturbances.begin() + (&chosenIn(s) - s.run.disturbances.data()));
        });
    });
    connect(&workspace.document(), &Document::changed, this, &DisturbanceEditor::refresh);
    refresh();
}

const Disturbance* DisturbanceEditor::chosenIn(const Scenario& scenario) const {
    const std::vector<Disturbance>& all = scenario.run.disturbances;
    return all.empty() ? nullptr : &all[std::min(chosen_, all.size() - 1)];
}

Disturbance& DisturbanceEditor::chosenIn(Scenario& scenario) const {
    std::vector<Disturbance>& all = scenario.run.disturbances;
    if (all.empty())
        throw InputError("There is no disturbance.");
    return all[std::min(chosen_, all.size() - 1)];
}

double DisturbanceEditor::fittingPeriod() const {
    return roundedToDigits(2 / slowestRate(workspace_), 1);
}

Disturbance DisturbanceEditor::fresh(const Scenario& scenario) const {
    const Vector along = scenario.plant.B.col(0);
    const double largest = along.lpNorm<Eigen::Infinity>();
    const auto rounded = [&](double entry) {
        return largest > 0 ? roundedToDigits(entry / largest, 3) : 1.0;
    };
    return {.kind = Disturbance::Kind::Sine, .by = along.unaryExpr(rounded), .period = fittingPeriod()};
}

double DisturbanceEditor::sizeIn(const Scenario& scenario) const {
    const Disturbance* own = chosenIn(scenario);
    return own != nullptr ? own->by.lpNorm<Eigen::Infinity>() : 0.0;
}

void DisturbanceEditor::setSizeIn(Scenario& scenario, double size) {
    if (size < 0)
        throw InputError("A size is not negative; the signs are in By.");
    std::vector<Disturbance>& all = scenario.run.disturbances;
    if (all.empty())
        all.push_back(fresh(scenario));
    Vector& by = chosenIn(scenario).by;
    if (by.isZero(0) && shape_.size() != by.size())
        shape_ = fresh(scenario).by;
    by = scaledTo(size, by, shape_);
    // What the slider alone has made goes again at zero, and leaves the scenario as it was.
    Disturbance plain = fresh(scenario);
    const bool isOwn = shape_.isApprox(plain.by, 1e-9);
    plain.by = by;
    if (size == 0 && all.size() == 1 && isOwn && all.front() == plain)
        all.clear();
}

bool DisturbanceEditor::isNoiseIn(const Scenario& scenario) const {
    return chosenIn(scenario) != nullptr && chosenIn(scenario)->kind == Disturbance::Kind::Noise;
}

void DisturbanceEditor::onChosen(const std::function<void()>& follow) {
    connect(which_, &QComboBox::activated, this, follow);
}

void DisturbanceEditor::refresh() {
    const std::vector<Disturbance>& all = workspace_.scenario().run.disturbances;
    const Disturbance* own = chosenIn(workspace_.scenario());
    QStringList numbers;
    for (size_t i = 1; i <= all.size(); ++i)
        numbers << QString("%1 of %2").arg(i).arg(all.size());
    setChoices(*which_, numbers, own != nullptr ? static_cast<int>(own - all.data()) : -1);
    which_->setVisible(all.size() > 1);
    add_->setEnabled(all.size() < limits::disturbances);
    for (QWidget* part : std::initializer_list<QWidget*>{kind_, remove_, form_})
        part->setVisible(own != nullptr);
    if (own != nullptr)
        kind_->setCurrentIndex(static_cast<int>(own->kind));
}

} // namespace halfspace

#include "ui/editors/plant_parameters.h"

#include "core/import/matrix/matrix_reader.h"
#include "core/model/operating_point.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"
#include "ui/editors/fields.h"
#include "ui/editors/slider_reach.h"
#include "ui/editors/value_slider.h"
#include "ui/widgets/widgets.h"

#include <QGridLayout>

#include <cmath>

namespace halfspace {

namespace {

/// The size of a parameter, from zero to some twice its value. Its sign stays.
class PlantSlider : public ValueSlider {
public:
    PlantSlider(Workspace& workspace, std::string name)
        : ValueSlider([this](double size, Gesture gesture) { write(size, gesture); }), workspace_(workspace),
          name_(std::move(name)) {
        setObjectName("plant.parameters." + qt(name_) + ".slider");
        setAccessibleName(qt(name_) + " slider");
        connect(this, &QSlider::sliderReleased, this, &PlantSlider::follow);
        connect(&workspace.document(), &Document::replaced, this, [this] { reach_ = 0; });
        connect(&workspace.document(), &Document::changed, this, &PlantSlider::follow);
        follow();
    }

private:
    void follow() {
        const auto& parameters = workspace_.scenario().plant.dynamics.parameters;
        const auto found = parameters.find(name_);
        if (found == parameters.end() || !std::isfinite(found->second) || isSliderDown())
            return;
        const double size = std::abs(found->second);
        isNegative_ = size == 0 ? isNegative_ : found->second < 0;
        reach_ = steadyReach(reach_, size);
        present(size, reach_);
    }

    void write(double size, Gesture gesture) {
        workspace_.document().edit(
            qt(name_),
            [&](Scenario& s) {
                s.plant.dynamics.parameters[name_] = isNegative_ ? 0 - size : size;
                s.plant = inEquilibrium(s.plant).value_or(s.plant);
            },
            gesture);
    }

    Workspace& workspace_;
    std::string name_;
    double reach_ = 0;
    bool isNegative_ = false;
};

class ParameterRows : public QWidget {
public:
    explicit ParameterRows(Workspace& workspace) : workspace_(workspace), column_(makeColumn(this, 0, 0)) {
        connect(&workspace.document(), &Document::changed, this, &ParameterRows::follow);
        follow();
    }

private:
    void follow() {
        QStringList names;
        for (const auto& entry : workspace_.scenario().plant.dynamics.parameters)
            names << qt(entry.first);
        if (std::exchange(names_, names) == names)
            return;
        if (rows_ != nullptr) {
            rows_->hide();
            rows_->deleteLater();
        }
        rows_ = new QWidget;
        auto* grid = new QGridLayout(rows_);
        grid->setContentsMargins({});
        grid->setHorizontalSpacing(4);
        grid->setVerticalSpacing(0);
        for (const QString& name : names)
            addRow(*grid, name.toStdString());
        column_->addWidget(rows_);
    }

    void addRow(QGridLayout& grid, const std::string& name) {
        auto* field = new ScenarioField(
            workspace_, "plant.parameters." + name,
            [name](const Scenario& s) {
                const auto& parameters = s.plant.dynamics.parameters;
                return parameters.contains(name) ? exactNumber(parameters.at(name)) : QString();
            },
            [name](Scenario& s, const QString& text) {
                if (s.plant.dynamics.parameters.contains(name)) // the row outlives it for a moment
                    s.plant.dynamics.parameters[name] = readNumber(text);
            });
        field->setWidthInDigits(7);
        QToolButton* remove = makeIconButton(Glyph::Close, "Remove the parameter " + shortened(qt(name), 12));
        connect(remove, &QToolButton::clicked, this, [this, name] {
            workspace_.document().edit("removing a parameter",
                                       [&](Scenario& s) { s.plant.dynamics.parameters.erase(name); });
        });
        const int row = grid.rowCount();
        grid.addWidget(labelFor(field, shortened(qt(name), 12), "A parameter of the formulas"), row, 0);
        grid.addWidget(new PlantSlider(workspace_, name), row, 1);
        grid.addWidget(field, row, 2);
        grid.addWidget(remove, row, 3);
    }

    Workspace& workspace_;
    QVBoxLayout* column_;
    QWidget* rows_ = nullptr;
    QStringList names_;
};

} // namespace

QWidget* makeParameterRows(Workspace& workspace) {
    return new ParameterRows(workspace);
}

} // namespace halfspace

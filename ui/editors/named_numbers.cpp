#include "ui/editors/named_numbers.h"

#include "core/import/matrix/matrix_reader.h"
#include "core/text/matrix_writer.h"
#include "core/text/table.h"
#include "ui/editors/fields.h"
#include "ui/editors/slider_reach.h"
#include "ui/editors/value_slider.h"
#include "ui/widgets/widgets.h"

#include <QGridLayout>

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

/// A row outlives its number for a moment.
std::optional<NamedNumbers::Entry> entryNamed(const NamedNumbers& numbers, const Scenario& scenario,
                                              const std::string& name) {
    const std::vector<NamedNumbers::Entry> entries = numbers.read(scenario);
    const auto found = std::ranges::find(entries, name, &NamedNumbers::Entry::name);
    return found == entries.end() ? std::nullopt : std::optional(*found);
}

/// The size of a number, from zero to some twice its value. Its sign stays.
class SizeSlider : public ValueSlider {
public:
    SizeSlider(Workspace& workspace, NamedNumbers numbers, std::string name)
        : ValueSlider([this](double size, Gesture gesture) { write(size, gesture); }), workspace_(workspace),
          numbers_(std::move(numbers)), name_(std::move(name)) {
        setObjectName(qt(numbers_.key + '.' + name_) + ".slider");
        setAccessibleName(qt(name_) + " slider");
        connect(this, &QSlider::sliderReleased, this, &SizeSlider::follow);
        connect(&workspace.document(), &Document::replaced, this, [this] { reach_ = 0; });
        connect(&workspace.document(), &Document::changed, this, &SizeSlider::follow);
        follow();
    }

private:
    void follow() {
        const auto entry = entryNamed(numbers_, workspace_.scenario(), name_);
        if (!entry || !std::isfinite(entry->value) || isSliderDown())
            return;
        const double guide = entry->value == 0 && reach_ == 0 ? entry->usual : entry->value;
        isNegative_ = guide == 0 ? isNegative_ : guide < 0;
        reach_ = steadyReach(reach_, std::abs(guide));
        present(std::abs(entry->value), reach_);
    }

    void write(double size, Gesture gesture) {
        const auto change = [&](Scenario& s) {
            if (entryNamed(numbers_, s, name_))
                numbers_.write(s, name_, isNegative_ ? 0 - size : size, true);
        };
        try {
            workspace_.document().edit(qt(name_), change, gesture);
        } catch (const InputError&) { // the number keeps its last valid value
        }
    }

    Workspace& workspace_;
    NamedNumbers numbers_;
    std::string name_;
    double reach_ = 0;
    bool isNegative_ = false;
};

class NumberRows : public QWidget {
public:
    NumberRows(Workspace& workspace, NamedNumbers numbers)
        : workspace_(workspace), numbers_(std::move(numbers)), column_(makeColumn(this, 0, 0)) {
        connect(&workspace.document(), &Document::changed, this, &NumberRows::follow);
        follow();
    }

private:
    void follow() {
        const std::vector<NamedNumbers::Entry> entries = numbers_.read(workspace_.scenario());
        QStringList names;
        for (const NamedNumbers::Entry& entry : entries)
            names << qt(entry.name);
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
        for (const NamedNumbers::Entry& entry : entries)
            addRow(*grid, entry.name, entry.meaning);
        column_->addWidget(rows_);
    }

    void addRow(QGridLayout& grid, const std::string& name, const QString& meaning) {
        auto* field = new ScenarioField(
            workspace_, numbers_.key + '.' + name,
            [numbers = numbers_, name](const Scenario& s) {
                const auto entry = entryNamed(numbers, s, name);
                return entry ? exactNumber(entry->value) : QString();
            },
            [numbers = numbers_, name](Scenario& s, const QString& text) {
                if (entryNamed(numbers, s, name))
                    numbers.write(s, name, readNumber(text), false);
            });
        field->setWidthInDigits(7);
        const int row = grid.rowCount();
        grid.addWidget(labelFor(field, shortened(qt(name), 12), meaning), row, 0);
        grid.addWidget(new SizeSlider(workspace_, numbers_, name), row, 1);
        grid.addWidget(field, row, 2);
        if (!numbers_.remove)
            return;
        QToolButton* remove = makeIconButton(Glyph::Close, "Remove the parameter " + shortened(qt(name), 12));
        connect(remove, &QToolButton::clicked, this, [this, name] {
            workspace_.document().edit("removing a parameter",
                                       [&](Scenario& s) { numbers_.remove(s, name); });
        });
        grid.addWidget(remove, row, 3);
    }

    Workspace& workspace_;
    NamedNumbers numbers_;
    QVBoxLayout* column_;
    QWidget* rows_ = nullptr;
    QStringList names_;
};

} // namespace

QWidget* makeNumberRows(Workspace& workspace, NamedNumbers numbers) {
    return new NumberRows(workspace, std::move(numbers));
}

} // namespace halfspace

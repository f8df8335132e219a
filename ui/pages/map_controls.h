#pragma once

#include "core/sweep/axes.h"
#include "ui/document/workspace.h"

#include <QWidget>

#include <array>

class QComboBox;
class QLineEdit;
class QToolButton;

namespace halfspace {

/// Chooses the map: a useful pair by name, the rule and what is shown, and folded away, any axes.
class MapControls : public QWidget {
public:
    explicit MapControls(Workspace& workspace);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct AxisRow {
        QComboBox* key = nullptr;
        std::array<QLineEdit*, 3> fields{}; ///< first, last and points
    };

    QWidget* makeAxesEditor();
    void refresh();
    void refreshRow(size_t axis, const Scenario& scenario);

    /// Numbers that are axes already keep their ranges.
    void chooseKeys(const std::vector<std::string>& keys, bool keepRanges);
    void chooseKey(size_t axis, const QString& key);
    void chooseRule(size_t rule);
    void takeFields(size_t axis);
    std::vector<std::string> keys() const;

    Workspace& workspace_;
    SweepAxes axes_; ///< as they are shown; none if those of the scenario are wrong
    size_t rule_ = 0;
    QComboBox* pairs_;
    QComboBox* rules_;
    QComboBox* shows_;
    QToolButton* sideBySide_;
    QToolButton* wholeRange_;
    std::array<AxisRow, 2> rows_;
};

} // namespace halfspace

#pragma once

#include "ui/editors/fields.h"

class QFormLayout;

/// Controls that are built from the row of a key, which gives their label, tooltip and kind.
namespace halfspace {

/// Which key a control edits. It is named by its path, such as "network.jitter" or "rule.2.deadband".
struct KeyPath {
    KeyPath(const char* path) : name(path) {}
    KeyPath(std::string path, std::function<size_t()> chosen = {})
        : name(std::move(path)), entry(std::move(chosen)) {}

    /// With the number of the chosen entry put in, as in "disturbance.2.from".
    std::string now() const;

    std::string name;
    std::function<size_t()> entry; ///< for a list of which one entry is shown at a time: its index
};

/// For a number, a whole number, a list, a matrix or a text. Given `digits`, it has that fixed width.
ScenarioField* keyField(Workspace& workspace, const KeyPath& path, int digits = 0);

/// A list for a choice, a check box for a switch, or else a keyField().
QWidget* keyControl(Workspace& workspace, const KeyPath& path);

/// The label of one of those.
QLabel* labelOf(QWidget* control);

/// Labelled controls, one under the other.
class FieldForm : public QWidget {
public:
    explicit FieldForm(Workspace& workspace);

    void add(QWidget* control, QLabel* label);
    /// It is shown while the key applies.
    void addKey(const KeyPath& path);
    /// Each key of the table that has a label, but for those that are edited elsewhere.
    void addTable(const KeyPath& table, const std::vector<std::string>& except = {});
    /// Call it when another entry of the list has been chosen.
    void refresh();

private:
    Workspace& workspace_;
    QFormLayout* form_;
    std::vector<std::function<void()>> followers_;
};

} // namespace halfspace

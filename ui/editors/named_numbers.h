#pragma once

#include "ui/document/workspace.h"

#include <QWidget>

namespace halfspace {

/// A table of numbers in the scenario, such as a PID's gains.
struct NamedNumbers {
    struct Entry {
        std::string name;
        double value;
        QString meaning;
        double usual = 0; ///< gives the slider its sign and scale while the value is zero
    };

    std::string key;
    std::function<std::vector<Entry>(const Scenario&)> read;
    /// For a name that `read` gives. It may throw InputError.
    std::function<void(Scenario&, const std::string& name, double value, bool isDragged)> write;
    std::function<void(Scenario&, const std::string& name)> remove{};
};

/// A slider and a field for each, and a button if they can be removed.
QWidget* makeNumberRows(Workspace& workspace, NamedNumbers numbers);

} // namespace halfspace

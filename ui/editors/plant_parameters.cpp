#include "ui/editors/plant_parameters.h"

#include "core/model/operating_point.h"
#include "ui/editors/named_numbers.h"

namespace halfspace {

QWidget* makeParameterRows(Workspace& workspace, bool ofLawAlone) {
    const auto read = [ofLawAlone](const Scenario& s) {
        std::vector<NamedNumbers::Entry> entries;
        for (const auto& [name, value] : s.plant.dynamics.parameters) {
            if (s.plant.hasFormulas() != ofLawAlone)
                entries.push_back({name, value, "A parameter of the formulas"});
        }
        return entries;
    };
    const auto write = [](Scenario& s, const std::string& name, double value, bool isDragged) {
        s.plant.dynamics.parameters[name] = value;
        if (isDragged && s.plant.hasFormulas())
            s.plant = inEquilibrium(s.plant).value_or(s.plant);
    };
    const auto remove = [](Scenario& s, const std::string& name) { s.plant.dynamics.parameters.erase(name); };
    return makeNumberRows(workspace, {"plant.parameters", read, write, remove});
}

} // namespace halfspace

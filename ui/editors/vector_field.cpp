#include "ui/editors/vector_field.h"

namespace halfspace {

ScenarioField* makeVectorField(Workspace& workspace, const std::string& key,
                               const std::function<Vector*(Scenario&)>& find, Index (Plant::*size)() const) {
    const auto read = [find](const Scenario& scenario) {
        // One accessor serves both ways; reading through it changes nothing.
        const Vector* vector = find(const_cast<Scenario&>(scenario));
        return vector != nullptr ? listText(*vector).replace(' ', ", ") : QString();
    };
    const auto write = [find, size](Scenario& scenario, const QString& text) {
        const Vector value = readList(text);
        const Index wanted = (scenario.plant.*size)();
        if (value.size() != 0 && value.size() != wanted)
            throw InputError("It takes " + std::to_string(wanted) + (wanted == 1 ? " number" : " numbers") +
                             ", not " + std::to_string(value.size()) + ".");
        if (Vector* vector = find(scenario))
            *vector = value;
    };
    auto* field = new ScenarioField(workspace, key, read, write);
    field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    return field;
}

} // namespace halfspace

#include "core/lessons/lesson_parts.h"

#include "core/scenario/scenario_keys.h"

namespace halfspace {

const WindowPart* windowPartNamed(const QString& name) {
    for (const WindowPart& part : windowParts) {
        if (name == part.name)
            return &part;
    }
    return nullptr;
}

QStringList liveViewsAmong(const QStringList& names) {
    QStringList views;
    for (const QString& name : names) {
        if (const WindowPart* part = windowPartNamed(name); part != nullptr && part->isLiveView)
            views << part->objectName;
    }
    views.removeDuplicates();
    return views;
}

std::vector<std::string> partNames(Scenario scenario) {
    std::vector<std::string> names;
    names.reserve(windowParts.size());
    for (const WindowPart& part : windowParts)
        names.emplace_back(part.name);
    for (const KeyTable& table : keyTables(scenario)) {
        if (!table.name.empty())
            names.insert(names.end(), {table.name, table.path()});
        for (const Key& key : table.keys)
            names.push_back(table.pathOf(key));
    }
    return names;
}

} // namespace halfspace

#include "core/files/examples.h"

#include "core/base/input_error.h"
#include "core/text/spelling.h"
#include "core/text/text_file.h"

namespace halfspace {

QList<ExampleGroup> exampleGroups() {
    QList<ExampleGroup> groups;
    for (const QString& group : readTextFile(":/examples/index.txt").split("# ", Qt::SkipEmptyParts)) {
        const QStringList lines = group.split('\n', Qt::SkipEmptyParts);
        groups.push_back({lines.front(), lines.mid(1)});
    }
    return groups;
}

QStringList exampleNames() {
    QStringList names;
    for (const ExampleGroup& group : exampleGroups())
        names += group.names;
    return names;
}

bool isExample(const QString& source) {
    return source.startsWith("example:", Qt::CaseInsensitive);
}

QString examplePath(const QString& source) {
    const QString name = source.section(':', 1).toLower();
    std::vector<std::string> known;
    for (const QString& candidate : exampleNames()) {
        if (candidate == name)
            return ":/examples/" + name + ".toml";
        known.push_back(candidate.toStdString());
    }
    throw InputError("There is no example " + quotedForMessage(name.toStdString()) + "." +
                     didYouMean(name.toStdString(), known, "example:") +
                     " \"halfspace examples\" lists them.");
}

} // namespace halfspace

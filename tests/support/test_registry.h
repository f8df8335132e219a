#pragma once

#include <QFileInfo>
#include <QObject>
#include <QString>

#include <functional>
#include <map>
#include <memory>

namespace halfspace::test {

/// The test classes of this program, by the name of their file.
inline std::map<QString, std::function<std::unique_ptr<QObject>()>>& registry() {
    static std::map<QString, std::function<std::unique_ptr<QObject>()>> classes;
    return classes;
}

template <class Test>
bool enrol(const char* file) {
    registry()[QFileInfo(QString::fromUtf8(file)).baseName()] = [] { return std::make_unique<Test>(); };
    return true;
}

/// A file of the source tree, such as "tests/data/format-1.toml".
inline QString sourcePath(const QString& relative) {
    return QFileInfo(HALFSPACE_SOURCE_DIR).absoluteFilePath() + '/' + relative; // a cross-build gains a drive
}

} // namespace halfspace::test

#define HALFSPACE_TEST(Class) static const bool enrolled##Class = halfspace::test::enrol<Class>(__FILE__);

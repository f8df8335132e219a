#include "ui/charts/text/fonts.h"

#include <QCoreApplication>
#include <QDirIterator>
#include <QFontDatabase>
#include <QFontInfo>

#include <mutex>

namespace halfspace {

namespace {

void registerCarriedFonts() {
    QDirIterator files(QCoreApplication::applicationDirPath() + "/../share/halfspace/fonts",
                       {"*.otf", "*.ttf", "*.ttc"}, QDir::Files, QDirIterator::Subdirectories);
    while (files.hasNext())
        QFontDatabase::addApplicationFont(files.next());
}

/// The first of the families that is installed, or what the system puts in the place of the other font.
QString firstInstalled(const QStringList& families, const QFont& other) {
    static std::once_flag registered;
    std::call_once(registered, registerCarriedFonts);
    for (const QString& family : families) {
        if (QFontInfo(QFont(family)).family().startsWith(family))
            return family;
    }
    return QFontInfo(other).family();
}

} // namespace

QString fontFamily() {
    static const QString family =
        firstInstalled({"Inter"}, QFontDatabase::systemFont(QFontDatabase::GeneralFont));
    return family;
}

QString serifFamily() {
    static const QString family = [] {
        QFont any("serif");
        any.setStyleHint(QFont::Serif);
        return firstInstalled({"FreeSerif", "Times New Roman", "Liberation Serif", "Nimbus Roman"}, any);
    }();
    return family;
}

} // namespace halfspace

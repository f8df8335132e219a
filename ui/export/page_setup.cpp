#include "ui/export/page_setup.h"

#include "core/base/input_error.h"
#include "core/text/spelling.h"

#include <QRegularExpression>

#include <cmath>

namespace halfspace {

namespace {

constexpr double pixelsPerCentimetre = 96 / 2.54;

double pixelsPer(const QString& unit) {
    return unit == "cm"   ? pixelsPerCentimetre
           : unit == "mm" ? pixelsPerCentimetre / 10
           : unit == "in" ? 96
                          : 1;
}

PageSetup readSize(QString text, const FigureKind& kind) {
    text = text.trimmed().toLower();
    if (text == "column" || (text.isEmpty() && !kind.isWide))
        return {QSizeF(8.9, kind.columnHeight) * pixelsPerCentimetre};
    if (text == "two-columns" || text.isEmpty())
        return {QSizeF(18.2, kind.twoColumnHeight) * pixelsPerCentimetre};
    if (text == "slide")
        return {{1280, 720}};
    static const QRegularExpression form(
        R"(^(\d*\.?\d+) *(cm|mm|in|px)? *[x×] *(\d*\.?\d+) *(cm|mm|in|px)$)");
    const QRegularExpressionMatch match = form.match(text);
    if (!match.hasMatch())
        throw InputError(
            "The size " + quotedForMessage(text.toStdString()) +
            " is not of the form 12cmx8cm (with cm, mm, in or px), nor column, two-columns or slide.");
    const QString second = match.captured(4);
    const QString first = match.captured(2).isEmpty() ? second : match.captured(2);
    if ((first == "px") != (second == "px"))
        throw InputError("Give both sides of the size in pixels, or neither.");
    return {
        {match.captured(1).toDouble() * pixelsPer(first), match.captured(3).toDouble() * pixelsPer(second)},
        first == "px"};
}

} // namespace

QSize PageSetup::pixels() const {
    return (inPixels ? size : size * dpi / 96).toSize().expandedTo({1, 1});
}

QSizeF PageSetup::logicalSize() const {
    return inPixels ? size * 96 / dpi : size;
}

Look PageSetup::look() const {
    const QSizeF page = logicalSize();
    const int em = page.width() < 400
                       ? 11
                       : std::max(12, static_cast<int>(std::min(page.width() / 58, page.height() / 32)));
    return {.em = em, .weight = em / 14.0, .serif = serif};
}

PageSetup makePageSetup(const QString& size, const FigureKind& kind, std::optional<double> dpi) {
    PageSetup page = readSize(size, kind);
    page.dpi = dpi.value_or(page.inPixels ? 96 : 300);
    const QSizeF logical = page.logicalSize();
    if (std::min(logical.width(), logical.height()) < 96)
        throw InputError(
            "The figure is too small: each side needs an inch (2.54 cm), which in pixels is the dpi.");
    if (std::max(logical.width(), logical.height()) > 500 * pixelsPerCentimetre)
        throw InputError("The figure is too large: a side may be up to 5 m.");
    return page;
}

PageSetup pageOfView(QSize size) {
    PageSetup page{size.expandedTo({1, 1})};
    page.dpi = std::min(page.dpi, 96 * std::sqrt(16e6 / (page.size.width() * page.size.height())));
    return page;
}

} // namespace halfspace

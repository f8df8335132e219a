#include "ui/export/picture.h"

#include "core/base/input_error.h"
#include "ui/charts/paint/figure_painter.h"
#include "ui/export/page_text.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

#include <cmath>

namespace halfspace {

namespace {

void paintPage(QPainter& painter, const Figure& figure, const PageSetup& page) {
    if (!page.transparent)
        painter.fillRect(QRectF({}, page.logicalSize()), Qt::white);
    const double scale = shrinkageFor(figure, page.logicalSize());
    painter.scale(scale, scale);
    paintFigure(painter, figure, layOut(figure, page.logicalSize() / scale, page.look()));
}

} // namespace

QByteArray toSvg(const Figure& figure, const PageSetup& page, const QString& title) {
    QBuffer buffer;
    {
        QSvgGenerator generator;
        generator.setOutputDevice(&buffer);
        generator.setResolution(96);
        generator.setSize(page.logicalSize().toSize());
        generator.setViewBox(QRectF({}, page.logicalSize()));
        generator.setTitle(title);
        generator.setDescription("Made with Halfspace");
        QPainter painter(&generator);
        paintPage(painter, figure, page);
    }
    // The generator rounds the size to whole pixels, names one font alone, and leaves an empty group for each
    // change of state.
    QString svg = QString::fromUtf8(buffer.data());
    const auto length = [&](double pixels) {
        return page.inPixels ? QString::number(pixels) + "px"
                             : QString::number(pixels * 25.4 / 96, 'g', 9) + "mm";
    };
    static const QRegularExpression size(R"(<svg width="[^"]*" height="[^"]*")");
    static const QRegularExpression emptyGroup(R"(<g [^<>]*>\s*</g>\s*)");
    static const QRegularExpression family(R"re((<(?:g|text) [^<>]*font-family="[^"]*)")re");
    svg.replace(
        size,
        QString(R"(<svg width="%1" height="%2")").arg(length(page.size.width()), length(page.size.height())));
    svg.remove(emptyGroup);
    svg.replace(family, R"(\1, Helvetica, Arial, sans-serif")");
    return svg.toUtf8();
}

QByteArray toPdf(const Figure& figure, const PageSetup& page, const QString& title) {
    // The writer knows only whole points, so the figure goes in the lower left corner of a larger page.
    const QSizeF points = page.logicalSize() * 72 / 96;
    const QSizeF whole(std::ceil(points.width()), std::ceil(points.height()));
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    {
        QPdfWriter writer(&buffer);
        writer.setTitle(title);
        writer.setCreator("Halfspace");
        writer.setResolution(96);
        writer.setPageSize(QPageSize(whole, QPageSize::Point, {}, QPageSize::ExactMatch));
        writer.setPageMargins({});
        QPainter painter(&writer);
        painter.translate(0, (whole.height() - points.height()) * 96 / 72);
        paintPage(painter, figure, page);
    }
    QByteArray pdf = buffer.data();
    const qsizetype from = pdf.indexOf("/MediaBox [");
    const qsizetype length = pdf.indexOf(']', from) - from;
    const QByteArray box = "/MediaBox [0 0 " + QByteArray::number(points.width(), 'f', 4) + ' ' +
                           QByteArray::number(points.height(), 'f', 4);
    if (from >= 0 && box.size() <= length) // in place, which keeps the file's table of offsets right
        pdf.replace(from, length, box.leftJustified(length));
    nameGlyphsAsIn(captionsOn(figure, page), page.look(), pdf);
    return pdf;
}

QImage toImage(const Figure& figure, const PageSetup& page) {
    const QSize pixels = page.pixels();
    if (qint64{pixels.width()} * pixels.height() > 100'000'000 ||
        std::max(pixels.width(), pixels.height()) > 32'000)
        throw InputError(
            "The picture would be " + std::to_string(pixels.width()) + "×" + std::to_string(pixels.height()) +
            " pixels; the limits are 32000 a side and 100 million in all. Lower the size or the dpi.");
    QImage image(pixels, page.transparent ? QImage::Format_ARGB32_Premultiplied : QImage::Format_RGB32);
    if (image.isNull())
        throw std::bad_alloc();
    image.fill(page.transparent ? Qt::transparent : Qt::white);
    {
        QPainter painter(&image);
        painter.scale(page.dpi / 96, page.dpi / 96);
        paintPage(painter, figure, page);
    }
    image.setDotsPerMeterX(qRound(page.dpi / 0.0254));
    image.setDotsPerMeterY(qRound(page.dpi / 0.0254));
    return image;
}

QByteArray toPng(const Figure& figure, const PageSetup& page) {
    QBuffer buffer;
    toImage(figure, page).save(&buffer, "PNG");
    return buffer.data();
}

} // namespace halfspace

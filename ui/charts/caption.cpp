#include "ui/charts/caption.h"

#include <QFontMetricsF>
#include <QPainter>

namespace halfspace {

Caption measured(Caption caption, const Look& look, double width) {
    caption.text = caption.text.left(300).simplified();
    for (QChar& letter : caption.text) {
        if (letter.category() == QChar::Other_Control || letter.isNonCharacter())
            letter = ' ';
    }
    const auto metrics = [&] { return QFontMetricsF(look.font(caption.scale, caption.bold)); };
    double natural = metrics().horizontalAdvance(caption.text);
    if (natural > width) {
        caption.scale *= std::max(0.76, width / natural);
        caption.text = metrics().elidedText(caption.text, Qt::ElideMiddle, width + 1);
        natural = metrics().horizontalAdvance(caption.text);
    }
    const QSizeF size(natural, 1.25 * look.em * caption.scale);
    caption.box = {{}, caption.upright ? size.transposed() : size};
    return caption;
}

void paintCaptions(QPainter& painter, const std::vector<Caption>& captions, const Look& look) {
    for (const Caption& caption : captions) {
        if (caption.backed)
            painter.fillRect(caption.box.adjusted(-1, 1, 1, -1), look.colour(Ink::Paper, 0.75));
        painter.setFont(look.font(caption.scale, caption.bold));
        painter.setPen(look.colour(caption.ink));
        const double baseline = 0.98 * look.em * caption.scale;
        if (caption.upright) {
            painter.save();
            painter.translate(caption.box.bottomLeft());
            painter.rotate(-90);
            painter.drawText(QPointF(0, baseline), caption.text);
            painter.restore();
        } else {
            painter.drawText(caption.box.topLeft() + QPointF(0, baseline), caption.text);
        }
    }
}

} // namespace halfspace

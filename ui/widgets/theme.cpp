#include "ui/widgets/theme.h"

#include "ui/charts/shape.h"
#include "ui/charts/text/fonts.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QProxyStyle>
#include <QScreen>
#include <QStyleOption>
#include <QToolTip>

namespace halfspace {

namespace {

/// Fusion's outline of a check box is darker than the window, and so is lost in the dark theme.
class OutlinedFusion : public QProxyStyle {
public:
    OutlinedFusion() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element != PE_IndicatorCheckBox && element != PE_IndicatorRadioButton)
            return;
        const QRectF box = QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5);
        const double radius = element == PE_IndicatorRadioButton ? box.width() / 2 : 1;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setOpacity(option->state.testFlag(State_Enabled) ? 1 : 0.35);
        painter->setPen(option->palette.color(
            option->state.testFlag(State_HasFocus) ? QPalette::Link : QPalette::PlaceholderText));
        painter->setBrush(Qt::NoBrush);
        painter->drawRoundedRect(box, radius, radius);
        painter->restore();
    }
};

class DrawnIcon : public QIconEngine {
public:
    using Draw = std::function<void(QPainter&, QSizeF)>;

    explicit DrawnIcon(Draw draw) : draw_(std::move(draw)) {}
    QIconEngine* clone() const override { return new DrawnIcon(draw_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setOpacity(mode == QIcon::Disabled ? 0.35 : 1);
        painter->translate(rect.topLeft());
        draw_(*painter, rect.size());
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        if (size.isEmpty()) // newer styles ask for that in a squeezed button
            return {};
        QPixmap pixmap(size);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        paint(&painter, pixmap.rect(), mode, state);
        return pixmap;
    }

private:
    Draw draw_;
};

/// On a grid of 16 by 16.
struct GlyphOutline {
    QList<QPolygonF> filled;
    QList<QPolygonF> stroked{};
};

GlyphOutline outlineOf(Glyph glyph) {
    const auto line = [](std::initializer_list<QPointF> points) { return QPolygonF(QList<QPointF>(points)); };
    switch (glyph) {
    case Glyph::Play:
        return {{line({{4, 2}, {14, 8}, {4, 14}})}};
    case Glyph::Pause:
        return {{QRectF(3.5, 2.5, 3, 11), QRectF(9.5, 2.5, 3, 11)}};
    case Glyph::Restart:
        return {{QRectF(1, 3.5, 1.7, 9), line({{9, 3.5}, {3, 8}, {9, 12.5}}),
                 line({{15, 3.5}, {9, 8}, {15, 12.5}})}};
    case Glyph::Previous:
        return {{QRectF(3, 3.5, 1.7, 9), line({{12.5, 3.5}, {5.5, 8}, {12.5, 12.5}})}};
    case Glyph::Next:
        return {{QRectF(11.3, 3.5, 1.7, 9), line({{3.5, 3.5}, {10.5, 8}, {3.5, 12.5}})}};
    case Glyph::Enlarge:
        return {{}, {line({{9, 3}, {13, 3}, {13, 7}}), line({{3, 9}, {3, 13}, {7, 13}})}};
    case Glyph::Shrink:
        return {{},
                {line({{9.5, 2.5}, {9.5, 6.5}, {13.5, 6.5}}), line({{2.5, 9.5}, {6.5, 9.5}, {6.5, 13.5}})}};
    case Glyph::More:
        return {{QRectF(2, 7, 2, 2), QRectF(7, 7, 2, 2), QRectF(12, 7, 2, 2)}};
    case Glyph::Close:
        return {{}, {line({{4.5, 4.5}, {11.5, 11.5}}), line({{11.5, 4.5}, {4.5, 11.5}})}};
    case Glyph::Folded:
        return {{}, {line({{6, 4}, {10, 8}, {6, 12}})}};
    default:
        return {{}, {line({{4, 6}, {8, 10}, {12, 6}})}};
    }
}

QPalette paletteFor(const Look& look) {
    const QColor window = look.dark ? 0x14181e : 0xf1f3f6;
    QPalette palette(look.dark ? QColor(0x2b323d) : QColor(0xfbfcfd), window);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, look.colour(Ink::Text));
        palette.setColor(QPalette::Disabled, role, look.colour(Ink::Muted, 0.7));
    }
    palette.setColor(QPalette::Base, look.colour(Ink::Paper));
    palette.setColor(QPalette::ToolTipBase, look.colour(Ink::Paper));
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::PlaceholderText, look.colour(Ink::Muted));
    palette.setColor(QPalette::Mid, look.dark ? 0x39424f : 0xd7dce3);
    palette.setColor(QPalette::Link, look.colour(Ink::Blue));
    palette.setColor(QPalette::Highlight, look.dark ? 0x2279b8 : 0x0072b2);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    return palette;
}

constexpr const char* styleSheet = R"(
QToolBar { border: none; border-bottom: 1px solid palette(mid); padding: 1px 6px; spacing: 2px; }
QToolButton { border: 1px solid transparent; border-radius: 4px; padding: 2px 4px; }
QToolButton:hover { background: palette(mid); }
QToolButton:checked { background: @tint; border-color: palette(highlight); }
QToolButton:focus { border: 1px dashed palette(text); }
QToolButton::menu-indicator { image: none; }
QToolButton[inviting="true"] { background: @tint; border-color: palette(highlight); padding-right: 18px; }
QToolButton[inviting="true"]::menu-button { border: none; border-left: 1px solid palette(highlight); width: 16px; }
QToolButton[heading="true"] { font-weight: 600; padding: 1px 0; background: none; }
QToolButton[heading="true"]:checked:!focus { border-color: transparent; }
QTabBar::tab { border: none; border-bottom: 2px solid transparent; padding: 4px 11px; color: @muted; }
QTabBar::tab:selected { border-color: palette(highlight); color: palette(text); }
QTabBar::tab:hover { color: palette(text); }
QTabBar::tab:focus { background: @tint; }
QTabWidget::pane { border: none; }
QLineEdit { border: 1px solid palette(mid); border-radius: 3px; padding: 1px 3px; background: palette(base); }
QLineEdit:focus { border-color: palette(highlight); }
QLineEdit[wrong="true"] { border: 2px solid @bad; padding: 0 2px; }
QTextEdit[formula="true"] { border: 1px solid palette(mid); border-radius: 3px; background: palette(base); }
QTextEdit[formula="true"]:focus { border-color: palette(highlight); }
QTextEdit[formula="true"][wrong="true"] { border-color: @bad; }
QHeaderView { background: palette(base); }
QHeaderView::section { border: none; border-bottom: 1px solid palette(mid); background: palette(base); color: @muted; padding: 2px 8px; }
QLabel[heading="true"] { font-weight: 600; }
QLabel[muted="true"] { color: @muted; }
QLabel[note="true"] { color: @muted; font-size: @smallpx; }
QLabel[lead="true"] { font-size: @largepx; }
QLabel[wrong="true"] { color: @bad; }
QFrame[card="true"] { background: palette(base); border: 1px solid palette(mid); border-radius: 6px; }
QFrame[card="true"][active="true"] { border-color: palette(highlight); }
QFrame[notice="true"] { background: @tint; border-radius: 6px; }
QSplitter::handle { background: palette(window); }
QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
)";

} // namespace

Theme& Theme::instance() {
    static Theme theme;
    return theme;
}

void Theme::apply(bool dark, bool projector) {
    static const int systemEm = [] {
        QApplication::setStyle(new OutlinedFusion);
        return std::clamp(QFontInfo(QApplication::font()).pixelSize(), 13, 18);
    }();
    projector_ = projector;
    // A projected picture is as large whatever its pixels, so there the type follows the screen's height.
    const int projectedEm = std::max(systemEm + 5, QApplication::primaryScreen()->size().height() / 38);
    look_ = {projector ? projectedEm : systemEm, projector ? projectedEm / 11.0 : 1, dark};
    QFont font(fontFamily());
    font.setPixelSize(projector ? projectedEm - 1 : systemEm);
    qApp->setStyleSheet({}); // under a style sheet, widgets keep their old palette and font
    QApplication::setFont(font);
    QApplication::setPalette(paletteFor(look_));
    QToolTip::setPalette(paletteFor(look_));
    // Going over to style sheets brings back the fonts that Windows and macOS have for tables, menus and
    // more.
    qApp->setStyleSheet("* {}");
    QApplication::setFont(font);
    qApp->setStyleSheet(QString(styleSheet)
                            .replace("@muted", look_.colour(Ink::Muted).name())
                            .replace("@small", QString::number(font.pixelSize() - 1))
                            .replace("@large", QString::number(font.pixelSize() + (projector ? 0 : 3)))
                            .replace("@bad", bad().name())
                            .replace("@tint", dark ? "#1f3446" : "#dcecf7"));
    emit changed();
}

QColor Theme::good() const {
    return isDark() ? 0x4cd39c : 0x0b7a55;
}

QColor Theme::bad() const {
    return isDark() ? 0xff8f6b : 0xb8380a;
}

QIcon glyphIcon(Glyph glyph) {
    return QIcon(new DrawnIcon([outline = outlineOf(glyph)](QPainter& painter, QSizeF size) {
        const QColor ink = Theme::instance().look().colour(Ink::Slate);
        painter.scale(size.width() / 16, size.height() / 16);
        painter.setPen(QPen(ink, 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        for (const QPolygonF& stroke : outline.stroked)
            painter.drawPolyline(stroke);
        painter.setPen(Qt::NoPen);
        painter.setBrush(ink);
        for (const QPolygonF& polygon : outline.filled)
            painter.drawPolygon(polygon);
    }));
}

QIcon swatchIcon(const Style& style) {
    return QIcon(new DrawnIcon([style](QPainter& painter, QSizeF size) {
        const double y = size.height() / 2;
        paintShapes(painter,
                    {{Shape::Kind::Line, {Points{{0, y}, {size.width(), y}}}, style},
                     {Shape::Kind::Markers, {QPolygonF{QPointF(size.width() / 2, y)}}, style.sized(1.3)}},
                    {13, size.height() / 16, Theme::instance().isDark()});
    }));
}

} // namespace halfspace

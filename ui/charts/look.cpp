#include "ui/charts/look.h"

#include "ui/charts/text/fonts.h"

#include <array>
#include <cmath>

namespace halfspace {

QFont Look::font(double scale, bool bold) const {
    QFont font(serif ? serifFamily() : fontFamily());
    font.setPixelSize(std::max(1, static_cast<int>(em * scale)));
    font.setWeight(!bold ? QFont::Normal : serif ? QFont::Bold : QFont::DemiBold);
    // Unhinted and unshaped text measures alike on every device, and stays searchable in a PDF.
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(QFont::StyleStrategy(QFont::PreferNoShaping | QFont::NoSubpixelAntialias));
    return font;
}

QColor Look::colour(Ink ink, double opacity) const {
    static constexpr std::array<QRgb, 11> onLight{0x1c2430, 0x66707e, 0xffffff, 0x0072b2, 0x009e73, 0xd55e00,
                                                  0xcc79a7, 0xe69f00, 0x56b4e9, 0x8f8400, 0x4a5361};
    static constexpr std::array<QRgb, 11> onDark{0xe8ecf2, 0x9aa4b2, 0x1d222a, 0x3fa3e8, 0x1fc493, 0xf57a29,
                                                 0xdc8fba, 0xf0b028, 0x9ad5f7, 0xf0e442, 0xb9c1cc};
    QColor colour((dark ? onDark : onLight)[static_cast<size_t>(ink)]);
    colour.setAlphaF(static_cast<float>(std::clamp(opacity, 0.0, 1.0)));
    return colour;
}

QColor Look::gridColour() const {
    return dark ? 0x2c333e : 0xe9ecf0;
}

QPen Look::pen(const Style& style) const {
    QPen pen(colour(style.ink, style.opacity), lineWidth(style), Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin);
    if (style.dash != Dash::Solid)
        pen.setDashPattern(dashPattern(style.dash));
    return pen;
}

QList<double> dashPattern(Dash dash) {
    static const std::array<QList<double>, 6> patterns{
        {{}, {3.5, 2}, {6, 1.6, 1.2, 1.6}, {1.2, 1.8}, {8, 2.5}, {7, 1.4, 1.2, 1.4, 1.2, 1.4}}};
    return patterns[static_cast<size_t>(dash)];
}

} // namespace halfspace

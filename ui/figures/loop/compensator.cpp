#include "ui/figures/loop/compensator.h"

namespace halfspace {

CompensatorPicture::CompensatorPicture(const Sketch& sketch, const QRectF& area, bool isFedFromRight)
    : way_(isFedFromRight ? -1 : 1),
      canvas_(sketch.fitted({isFedFromRight ? -6.4 : -10.2, -2.4, 16.6, 5.4}, area)) {}

void CompensatorPicture::addBlock(double middle, double width) const {
    canvas_.solid(roundedBox({way_ * middle - width / 2, -1, width, 2}, 0.2), Ink::Slate, 0.08);
}

void CompensatorPicture::addBlocks(ControllerSettings::Form form) const {
    using enum ControllerSettings::Form;
    constexpr Style wire{.ink = Ink::Slate, .size = 0.7};
    addBlock(-8.7, 2.6);
    Points stairs{{-0.9, -0.5}, {-0.3, -0.5}, {-0.3, 0.5}, {0.3, 0.5}, {0.3, 0}, {0.9, 0}};
    for (QPointF& corner : stairs)
        corner += at(-8.7, 0);
    canvas_.line(stairs, wire);
    canvas_.text(at(-8.7, -1.75), Qt::AlignHCenter, 3, "hold");
    canvas_.arrow({at(-7.4, 0), at(-0.5, 0)}, wire);
    canvas_.arrow({at(0, 2.7), at(0, 0.5)}, wire);
    canvas_.solid(discAround({}, 0.5), Ink::Slate, 0.08);
    canvas_.text(at(-1, -0.75), Qt::AlignHCenter, 1.5, "−", Ink::Slate);
    canvas_.arrow({at(0.5, 0), at(2.2, 0)}, wire);
    addBlock(4.2, 4);
    canvas_.text(at(4.2, 0), Qt::AlignHCenter, 3.9,
                 form == Pid                ? "PID"
                 : form == TransferFunction ? "C(s)"
                                            : "Ac–Dc",
                 Ink::Text, 1);
}

void CompensatorPicture::addSignals(const QString& wanted, const QString& held, Ink ink) const {
    canvas_.text({0.5, 2.1}, Qt::AlignLeft, 6, wanted, Ink::Text);
    canvas_.text(at(-4, 0.85), Qt::AlignHCenter, 6.6, held, ink);
}

} // namespace halfspace

#include "ui/figures/loop/compensator.h"

namespace halfspace {

namespace {

/// The sum is at the origin.
constexpr QRectF compensatorCanvas(-10.2, -2.4, 16.6, 5.4);
constexpr Style blockStyle{.ink = Ink::Slate, .size = 0.7};

} // namespace

void addCompensator(const Sketch& sketch, const QRectF& area, ControllerSettings::Form form) {
    using enum ControllerSettings::Form;
    const Sketch canvas = sketch.fitted(compensatorCanvas, area);
    canvas.solid(roundedBox({-10, -1, 2.6, 2}, 0.2), Ink::Slate, 0.08);
    canvas.line({{-9.6, -0.5}, {-9, -0.5}, {-9, 0.5}, {-8.4, 0.5}, {-8.4, 0}, {-7.8, 0}}, blockStyle);
    canvas.text({-8.7, -1.75}, Qt::AlignHCenter, 3, "hold");
    canvas.arrow({{-7.4, 0}, {-0.5, 0}}, blockStyle);
    canvas.arrow({{0, 2.7}, {0, 0.5}}, blockStyle);
    canvas.solid(discAround({}, 0.5), Ink::Slate, 0.08);
    canvas.text({-1, -0.75}, Qt::AlignHCenter, 1.5, "−", Ink::Slate);
    canvas.arrow({{0.5, 0}, {2.2, 0}}, blockStyle);
    canvas.solid(roundedBox({2.2, -1, 4, 2}, 0.2), Ink::Slate, 0.08);
    canvas.text({4.2, 0}, Qt::AlignHCenter, 3.9,
                form == Pid                ? "PID"
                : form == TransferFunction ? "C(s)"
                                           : "Ac–Dc",
                Ink::Text, 1);
}

void addCompensatorSignals(const Sketch& sketch, const QRectF& area, const QString& wanted,
                           const QString& held, Ink ink) {
    const Sketch canvas = sketch.fitted(compensatorCanvas, area);
    canvas.text({0.5, 2.1}, Qt::AlignLeft, 6, wanted, Ink::Text);
    canvas.text({-7.1, 0.85}, Qt::AlignLeft, 6.6, held, ink);
}

} // namespace halfspace

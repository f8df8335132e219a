#include "core/scenario/names.h"
#include "core/text/table.h"
#include "core/words/markup.h"
#include "ui/figures/loop/plant_picture.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

/// A bar for each state: a few lie in rows with their names and values, and more stand side by side.
class Gauges final : public PlantPicture {
public:
    explicit Gauges(const Scenario& scenario) : scenario_(scenario), count_(scenario.plant.states()) {
        qsizetype letters = 0;
        qsizetype inUnit = 0;
        for (Index i = 0; i < count_ && inRows(); ++i) {
            letters = std::max(letters, qt(stateName(scenario, i)).size());
            inUnit = std::max(inUnit, qt(plainText(unitAfterValue(i))).size());
        }
        valueWidth_ += std::min(3.0, 0.42 * static_cast<double>(inUnit));
        nameWidth_ = std::min(5.0, 0.55 * static_cast<double>(letters) + 0.3);
    }

    void addSetting(const Sketch& sketch, const QRectF& area) const override {
        for (Index i = 0; i < count_; ++i) {
            const Track track = trackOf(area, i);
            sketch.fill(track.band(-1, 1), Ink::Muted, 0.13);
            if (inRows()) {
                sketch.line(track.tick(0, 1.3), {.ink = Ink::Muted, .size = 0.5});
                sketch.text({area.left(), track.middle.y()}, Qt::AlignLeft, nameWidth_, nameOfState(i));
            } else if (count_ <= 8 || i == 0 || i + 1 == count_) {
                const auto side = count_ <= 8 ? Qt::AlignHCenter : i == 0 ? Qt::AlignLeft : Qt::AlignRight;
                const double x = count_ <= 8 ? track.middle.x() : i == 0 ? area.left() : area.right();
                sketch.text({x, area.top() + 0.5}, side,
                            area.width() / static_cast<double>(count_ <= 8 ? count_ : 2), nameOfState(i));
            }
        }
        if (const double y = trackOf(area, 0).middle.y(); !inRows())
            sketch.line({{area.left(), y}, {area.right(), y}}, {.ink = Ink::Muted, .size = 0.5});
    }

    void addPose(const Sketch& sketch, const QRectF& area, const Pose& pose) const override {
        for (Index i = 0; i < count_; ++i) {
            const Track track = trackOf(area, i);
            if (pose.isGhost)
                sketch.line(track.tick(pose.shares[i], inRows() ? 1.6 : 1.25),
                            {.ink = pose.ink, .size = 1.2});
            else
                sketch.fill(track.band(0, pose.shares[i]), pose.ink, 0.8);
            if (inRows() && !pose.isGhost)
                sketch.text({area.right(), track.middle.y()}, Qt::AlignRight, valueWidth_ - 0.2,
                            pose.values.value(i) + qt(unitAfterValue(i)), pose.ink);
        }
    }

    double zoomFor(double size) const override { return std::floor(0.02 - size); }
    bool scales(Index /*state*/) const override { return true; }

private:
    struct Track {
        QPointF middle;
        QPointF along;  ///< to its positive end
        QPointF across; ///< to its edge

        Points band(double from, double to) const {
            const QPointF a = middle + from * along;
            const QPointF b = middle + to * along;
            return {a - across, b - across, b + across, a + across};
        }
        Points tick(double at, double length) const {
            return {middle + at * along - length * across, middle + at * along + length * across};
        }
    };

    bool inRows() const { return count_ <= 4; }
    QString nameOfState(Index state) const { return qt(stateLabel(scenario_, state)); }
    std::string unitAfterValue(Index state) const {
        const std::string unit = stateUnit(scenario_, state);
        return unit.empty() ? unit : ' ' + unit;
    }

    Track trackOf(const QRectF& area, Index state) const {
        const auto count = static_cast<double>(count_);
        const double offset = static_cast<double>(state) - (count - 1) / 2;
        if (!inRows()) {
            const double pitch = area.width() / count;
            return {area.center() + QPointF(offset * pitch, 0.5),
                    {0, area.height() / 2 - 0.7},
                    {std::min(0.5, 0.36 * pitch), 0}};
        }
        const double pitch = std::min(area.height() / count, 0.38 * area.height());
        const QRectF bars = area.adjusted(nameWidth_ + 0.3, 0, -valueWidth_, 0);
        return {bars.center() - QPointF(0, offset * pitch),
                {bars.width() / 2, 0},
                {0, std::min(0.6, 0.24 * pitch)}};
    }

    const Scenario& scenario_;
    Index count_;
    double nameWidth_ = 0;
    double valueWidth_ = 4.6;
};

} // namespace

std::unique_ptr<PlantPicture> makeGauges(const Scenario& scenario) {
    return std::make_unique<Gauges>(scenario);
}

} // namespace halfspace

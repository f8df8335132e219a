// Plants drawn as what they are, each on a canvas that is 16 wide and 6 high.
#include "core/scenario/scenes.h"
#include "ui/figures/loop/plant_picture.h"

#include <algorithm>
#include <cmath>

namespace halfspace {

namespace {

constexpr QRectF machineCanvas(-8, 0, 16, 6);
constexpr Style fixtureStyle{.ink = Ink::Muted, .size = 0.8};
constexpr Style targetStyle{.ink = Ink::Muted, .dash = Dash::Dashed, .size = 0.5};
constexpr Style pushStyle{.size = 1.3};

void addBody(const Sketch& sketch, const Points& shape, const Pose& pose, double tint = 0.25) {
    if (pose.isGhost)
        sketch.outline(shape, {.ink = pose.ink, .size = 0.8, .opacity = 0.75});
    else
        sketch.solid(shape, pose.ink, tint);
}

void addPole(const Sketch& sketch, QPointF pivot, double length, double angle, const Pose& pose) {
    const double bob = 0.2 + 0.08 * length;
    sketch.line({pivot, pivot + (length - bob) * towards(angle)},
                {.ink = pose.ink, .size = pose.isGhost ? 0.8 : 1.6, .opacity = pose.isGhost ? 0.75 : 1});
    addBody(sketch, discAround(pivot + length * towards(angle), bob), pose, 0.8);
    if (!pose.isGhost)
        sketch.solid(discAround(pivot, 0.17), pose.ink, 0);
}

void addGround(const Sketch& sketch, Span across, double y) {
    sketch.fill(roundedBox({across.from, y - 0.3, across.length(), 0.3}, 0), Ink::Muted, 0.18);
    sketch.line({{across.from, y}, {across.to, y}}, fixtureStyle);
}

/// From the side of a body of that half width.
void addForce(const Sketch& sketch, QPointF centre, double half, double push) {
    const QPointF start = centre + QPointF(std::copysign(half, push), 0);
    if (std::abs(push) > 0.02)
        sketch.arrow({start, start + QPointF(2.4 * push, 0)}, pushStyle);
}

void addTorque(const Sketch& sketch, QPointF centre, double radius, double push) {
    if (std::abs(push) > 0.02)
        sketch.arrow(arcAround(centre, radius, -1.1 * push, 1.1 * push), pushStyle);
}

/// It is never magnified: a machine that has settled is seen to rest.
class Machine : public PlantPicture {
public:
    Machine(const Plant& plant, const Reach& reach) : plant_(plant), reach_(reach) {}

    void addSetting(const Sketch& sketch, const QRectF& area) const final {
        drawSetting(sketch.fitted(machineCanvas, area));
    }
    void addPose(const Sketch& sketch, const QRectF& area, const Pose& pose) const final {
        drawPose(sketch.fitted(machineCanvas, area), pose);
    }
    std::vector<PlantGrip> grips(const QRectF& area, const Pose& pose) const final {
        const double scale = fittingScale(machineCanvas, area);
        const auto placed = [&](QPointF point) {
            return area.center() + scale * (point - machineCanvas.center());
        };
        std::vector<PlantGrip> grips = gripsOnCanvas(pose);
        for (PlantGrip& grip : grips) {
            grip.at = placed(grip.at);
            grip.perLength /= scale;
            if (grip.pivot)
                grip.pivot = placed(*grip.pivot);
        }
        return grips;
    }
    double zoomFor(double size) const final { return std::min(0.0, std::floor(0.02 - size)); }
    bool scales(Index state) const override { return state == 0; }

protected:
    virtual void drawSetting(const Sketch& sketch) const = 0;
    virtual void drawPose(const Sketch& sketch, const Pose& pose) const = 0;
    virtual std::vector<PlantGrip> gripsOnCanvas(const Pose& /*pose*/) const { return {}; }

    const Plant& plant() const { return plant_; }
    const Reach& reach() const { return reach_; }
    double operatingPoint(Index state) const {
        return plant_.dynamics.xEq.size() > 0 ? plant_.dynamics.xEq[state] : 0;
    }
    double angleOf(const Pose& pose, Index state) const { return operatingPoint(state) + pose.x[state]; }
    PlantGrip swingingGrip(QPointF pivot, double length, const Pose& pose, Index state) const {
        return {pivot + length * towards(angleOf(pose, state)), state, pivot};
    }
    bool swingsLow(Index state) const {
        return reach_.fails || std::abs(operatingPoint(state)) + reach_.states[state] > 1.6;
    }
    /// The input, with the sign of its effect on that state.
    double pushOn(const Pose& pose, Index state) const {
        return plant_.B(state, 0) < 0 ? -pose.push : pose.push;
    }

private:
    const Plant& plant_;
    const Reach& reach_;
};

class PendulumPicture final : public Machine {
public:
    using Machine::Machine;
    bool scales(Index /*state*/) const override { return false; }

private:
    QPointF pivot() const { return {0, swingsLow(0) ? 3 : 1.0}; }
    double length() const { return swingsLow(0) ? 2.55 : 4.4; }

    void drawSetting(const Sketch& sketch) const override {
        sketch.fill({pivot(), {-0.6, 0.3}, {0.6, 0.3}}, Ink::Muted, 0.3);
        addGround(sketch, {-2, 2}, 0.3);
        sketch.line({pivot(), pivot() + (length() + 0.5) * towards(operatingPoint(0))}, targetStyle);
    }

    void drawPose(const Sketch& sketch, const Pose& pose) const override {
        addPole(sketch, pivot(), length(), angleOf(pose, 0), pose);
        addTorque(sketch, pivot(), 1.5, pushOn(pose, 1));
    }

    std::vector<PlantGrip> gripsOnCanvas(const Pose& pose) const override {
        return {swingingGrip(pivot(), length(), pose, 0)};
    }
};

class CartPicture final : public Machine {
public:
    using Machine::Machine;

private:
    static constexpr double travel = 4;

    bool hasPole() const { return plant().states() == 4; }
    double rail() const { return !hasPole() ? 1.5 : swingsLow(2) ? 1.6 : 0.3; }
    double poleLength() const { return swingsLow(2) ? 2.55 : 3.8; }
    QRectF bodyOf(const Pose& pose) const {
        return {travel * pose.shares[0] - 1.4, rail() + 0.4, 2.8, hasPole() ? 1.0 : 1.6};
    }

    void drawSetting(const Sketch& sketch) const override {
        addGround(sketch, {-7.8, 7.8}, rail());
        sketch.line({{0, rail() - 0.3}, {0, hasPole() ? 6.0 : 4.8}}, targetStyle);
    }

    void drawPose(const Sketch& sketch, const Pose& pose) const override {
        const QRectF body = bodyOf(pose);
        const double x = body.center().x();
        addBody(sketch, roundedBox(body, 0.2), pose);
        for (const double side : {-0.8, 0.8}) {
            if (!pose.isGhost)
                sketch.solid(discAround({x + side, rail() + 0.36}, 0.33), pose.ink, 0.8);
        }
        if (hasPole())
            addPole(sketch, {x, body.bottom()}, poleLength(), angleOf(pose, 2), pose);
        addForce(sketch, body.center(), 1.4, pushOn(pose, 1));
    }

    std::vector<PlantGrip> gripsOnCanvas(const Pose& pose) const override {
        const QRectF body = bodyOf(pose);
        std::vector<PlantGrip> grips{{body.center(), 0, {}, reach().states[0] / travel}};
        if (hasPole())
            grips.push_back(swingingGrip({body.center().x(), body.bottom()}, poleLength(), pose, 2));
        return grips;
    }
};

class SpringPicture final : public Machine {
public:
    using Machine::Machine;

private:
    static constexpr double wall = -7.3;
    static constexpr double rest = 1.2;
    static constexpr double travel = 3;

    static QRectF bodyOf(const Pose& pose) { return {rest + travel * pose.shares[0] - 1.2, 1.05, 2.4, 2.4}; }

    std::vector<PlantGrip> gripsOnCanvas(const Pose& pose) const override {
        return {{bodyOf(pose).center(), 0, {}, reach().states[0] / travel}};
    }

    void drawSetting(const Sketch& sketch) const override {
        addGround(sketch, {wall - 0.3, 7.8}, 1);
        sketch.fill(roundedBox({wall - 0.3, 1, 0.3, 3.6}, 0), Ink::Muted, 0.18);
        sketch.line({{wall, 1}, {wall, 4.6}}, fixtureStyle);
        sketch.line({{rest, 0.7}, {rest, 4.8}}, targetStyle);
    }

    void drawPose(const Sketch& sketch, const Pose& pose) const override {
        const QRectF body = bodyOf(pose);
        if (!pose.isGhost) {
            const Span coil{wall + 0.6, body.left() - 0.6};
            const double y = body.center().y();
            Points spring{{wall, y}, {coil.from, y}};
            for (int turn = 0; turn < 12; ++turn)
                spring << QPointF(coil.at((turn + 0.5) / 12), y + (turn % 2 == 0 ? 0.55 : -0.55));
            sketch.line(spring << QPointF(coil.to, y) << QPointF(body.left(), y),
                        {.ink = pose.ink, .size = 0.8});
        }
        addBody(sketch, roundedBox(body, 0.2), pose);
        addForce(sketch, {body.center().x(), 4.1}, 0, pushOn(pose, 1));
    }
};

class TanksPicture final : public Machine {
public:
    using Machine::Machine;
    bool scales(Index /*state*/) const override { return true; }

private:
    /// Tanks that act on each other stand level; otherwise each drains into a lower one.
    QRectF tank(Index index) const {
        const auto count = static_cast<double>(plant().states());
        const auto place = static_cast<double>(index);
        const double drop = count > 1 && plant().A(0, 1) == 0 ? 1.5 / (count - 1) : 0;
        const double pitch = std::min(5.2, 14 / count);
        return {(place - count / 2) * pitch + 0.7, 0.3 + drop * (count - 1 - place), pitch - 1.4,
                drop > 0 ? 3.3 : 4.5};
    }

    /// As a share of the tank's height. Where the operating point is known, an empty tank is drawn empty.
    double level(Index index, double share) const {
        const double swing = reach().states[index];
        const double usual = operatingPoint(index);
        return usual > 0 ? std::max(0.0, 0.92 * (usual + share * swing) / (usual + swing))
                         : 0.52 + 0.4 * share;
    }

    void drawSetting(const Sketch& sketch) const override {
        const QRectF first = tank(0);
        sketch.line({{first.left() - 1, 5.7}, {first.left() + 0.8, 5.7}, {first.left() + 0.8, 5.25}},
                    fixtureStyle.sized(2.4));
        for (Index i = 0; i < plant().states(); ++i) {
            const QRectF box = tank(i);
            const double target = box.top() + level(i, 0) * box.height();
            sketch.line({box.bottomLeft(), box.topLeft(), box.topRight(), box.bottomRight()}, fixtureStyle);
            sketch.line({{box.left() - 0.3, target}, {box.right() + 0.3, target}}, targetStyle);
            sketch.line({{box.right(), box.top() + 0.2}, {box.right() + 1.4, box.top() + 0.2}},
                        fixtureStyle.sized(2.4));
        }
    }

    void drawPose(const Sketch& sketch, const Pose& pose) const override {
        const Ink water = pose.ink == Ink::Slate ? Ink::Sky : pose.ink;
        for (Index i = 0; i < plant().states(); ++i) {
            QRectF box = tank(i);
            box.setHeight(level(i, pose.shares[i]) * box.height());
            if (!pose.isGhost)
                sketch.fill(roundedBox(box, 0), water, 0.35);
            sketch.line({box.bottomLeft(), box.bottomRight()}, {.ink = pose.ink, .size = 0.8});
            if (i == 0 && pose.ink == Ink::Slate) { // the steady flow, and the input on top of it
                const double width = 0.2 * (1 + pushOn(pose, 0));
                sketch.fill(
                    roundedBox({box.left() + 0.8 - width / 2, box.bottom(), width, 5.25 - box.bottom()}, 0),
                    water, 0.6);
            }
        }
    }
};

class MotorPicture final : public Machine {
public:
    using Machine::Machine;
    bool scales(Index /*state*/) const override { return false; }

private:
    static constexpr QPointF shaft{0, 2.75};

    std::vector<PlantGrip> gripsOnCanvas(const Pose& pose) const override {
        return {swingingGrip(shaft, 1.7, pose, 0)};
    }

    void drawSetting(const Sketch& sketch) const override {
        addGround(sketch, {-4, 4}, 0.3);
        sketch.fill({{-2.4, 0.3}, {2.4, 0.3}, {1.2, 2}, {-1.2, 2}}, Ink::Muted, 0.3);
        for (const double y : {2.3, 3.2})
            sketch.line({{-4, y}, {-2, y}}, fixtureStyle);
        sketch.solid(discAround(shaft, 2.15), Ink::Muted, 0.18);
        sketch.solid(discAround(shaft, 1.75), Ink::Muted, 0);
        sketch.line({shaft, shaft + 2.45 * towards(operatingPoint(0))}, targetStyle);
    }

    void drawPose(const Sketch& sketch, const Pose& pose) const override {
        const QPointF along = towards(angleOf(pose, 0));
        const QPointF across(along.y(), -along.x());
        addBody(sketch,
                {shaft + 1.7 * along, shaft + 0.3 * across, shaft - 0.6 * along, shaft - 0.3 * across}, pose,
                0.8);
        if (!pose.isGhost)
            sketch.solid(discAround(shaft, 0.15), pose.ink, 0);
        addTorque(sketch, shaft, 2.8, 0.8 * pushOn(pose, plant().states() - 1));
    }
};

} // namespace

std::unique_ptr<PlantPicture> makePlantPicture(const Scenario& scenario, const Reach& reach) {
    const Scene scene = sceneNamed(scenario.scene);
    switch (unmetNeed(scene, scenario.plant).empty() ? scene : Scene::Gauges) {
    case Scene::Pendulum:
        return std::make_unique<PendulumPicture>(scenario.plant, reach);
    case Scene::Cart:
        return std::make_unique<CartPicture>(scenario.plant, reach);
    case Scene::Spring:
        return std::make_unique<SpringPicture>(scenario.plant, reach);
    case Scene::Tanks:
        return std::make_unique<TanksPicture>(scenario.plant, reach);
    case Scene::Motor:
        return std::make_unique<MotorPicture>(scenario.plant, reach);
    default:
        return makeGauges(scenario);
    }
}

} // namespace halfspace

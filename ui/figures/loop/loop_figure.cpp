#include "ui/figures/loop/loop_figure.h"

#include "core/scenario/scenes.h"
#include "core/text/table.h"
#include "core/words/wording.h"
#include "ui/figures/handles.h"
#include "ui/figures/loop/compensator.h"
#include "ui/figures/loop/contest.h"
#include "ui/figures/loop/narration.h"
#include "ui/figures/loop/plant_picture.h"
#include "ui/figures/node_builders.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace halfspace {

namespace {

constexpr Style wireStyle{.ink = Ink::Muted, .size = 0.8};

QRectF pictureArea(const QRectF& box) {
    return box.adjusted(0.7, 0.25, -0.7, -1.45);
}

void addBoxTitle(const Sketch& sketch, const QRectF& box, const QString& title) {
    sketch.text({box.left() + 0.7, box.bottom() - 0.9}, Qt::AlignLeft, 6, title, Ink::Text, 1);
}

/// Beside a title that is so wide.
void addBoxRemark(const Sketch& sketch, const QRectF& box, double title, const QString& remark,
                  Ink ink = Ink::Muted) {
    sketch.text({box.right() - 0.7, box.bottom() - 0.9}, Qt::AlignRight, box.width() - 1.8 - title, remark,
                ink);
}

void addInSlot(const Sketch& sketch, const LoopPlan::Slot& slot, const QString& text, Ink ink = Ink::Muted) {
    sketch.text(slot.at, slot.align, slot.width, text, ink);
}

QString linkCaption(const Network& network) {
    const QString delay =
        network.jitter > 0
            ? qt(prettyTime(network.delay, 3) + " to " + prettyTime(network.delay + network.jitter, 3))
            : qt(prettyTime(network.delay, 3));
    QStringList flaws;
    if (network.delay + network.jitter > 0)
        flaws << "delay " + delay;
    if (!network.losses.empty() && network.losesPackets())
        flaws << (network.chain.size() > 0 ? "bursts of loss" : "loss in a pattern");
    else if (network.loss > 0)
        flaws << "loss " + shown(100 * network.loss, 3) + " %";
    return flaws.isEmpty() ? "Link" : "Link: " + flaws.join(", ");
}

const char* controllerTitle(const ControllerSettings& controller) {
    return controller.hold == Hold::Model ? "Model hold"
           : controller.law.empty()       ? "Controller"
                                          : "Control law";
}

CompensatorPicture compensatorIn(const Sketch& sketch, const LoopPlan& plan) {
    return {sketch, pictureArea(plan.controller), plan.link.back().x() > plan.controller.center().x()};
}

Figure loopSetting(const LoopPlan& plan, const Results& results, const View& view) {
    const LoopReader& reader = LoopReader::of(results, view);
    const Scenario& scenario = reader.model().scenario;
    Plot plot{"The loop",
              {"Time (s)", {0, plan.size.width()}, Axis::Scale::Bare},
              {"Value", {0, plan.size.height()}, Axis::Scale::Bare}};
    const Sketch sketch(plot.still);
    for (const auto& [box, title] : {std::pair{plan.plant, "Plant"},
                                     {plan.sensor, "Sensor"},
                                     {plan.controller, controllerTitle(scenario.controller)}}) {
        sketch.fill(roundedBox(box, 0.5), Ink::Muted, 0.05);
        sketch.outline(roundedBox(box, 0.5), {.ink = Ink::Muted, .size = 0.55, .opacity = 0.55});
        addBoxTitle(sketch, box, title);
    }
    const auto picture = makePlantPicture(scenario, reader.reach());
    picture->addSetting(sketch, pictureArea(plan.plant));
    const bool isDynamic = scenario.controller.isDynamic();
    if (isDynamic)
        compensatorIn(sketch, plan).addBlocks(scenario.controller.form());
    else
        picture->addSetting(sketch, pictureArea(plan.controller));

    sketch.arrow(plan.measuring, wireStyle);
    sketch.arrow(plan.link, wireStyle.with(Dash::Dashed));
    sketch.arrow(plan.acting, wireStyle);
    addInSlot(sketch, plan.measured, isDynamic || reader.parts().sensor.observer.exists() ? "y" : "x",
              Ink::Text);
    addInSlot(sketch, plan.linkName, linkCaption(reader.parts().channel));
    if (plan.standsAlone)
        addBoxRemark(sketch, plan.sensor, 3.4, reader.model().rules[reader.rule()].name,
                     reader.model().style(reader.rule()).ink);
    return {{std::move(plot)}};
}

/// Draws one moment.
class LoopAnimator {
public:
    LoopAnimator(const LoopPlan& plan, LoopReader& reader, const View& view, Plot& plot)
        : plan_(plan), reader_(reader), scenario_(reader.model().scenario), moment_(reader.at(view)),
          plot_(plot), sketch_(plot.moving), ink_(reader.model().style(reader.rule()).ink) {}

    void draw() {
        addPlants();
        addContest();
        addPackets();
        addInput();
        if (plan_.standsAlone) {
            addWords();
            addData();
        }
    }

private:
    /// log₁₀ of an entry's share of its reach.
    double sizeOf(const Vector& scaled, Index state) const {
        return std::log10(std::abs(scaled[state])) - std::log10(reader_.reach().states[state]) +
               static_cast<double>(moment_.state.exponent) * std::log10(2.0);
    }

    Index plantStates() const { return reader_.model().loop->layout().plants(); }

    Pose poseOf(const Vector& joint, double zoom, Ink ink) const {
        const Vector scaled = joint.head(plantStates());
        Pose pose{moment_.state.unscaled(scaled), scaled, {}, ink};
        for (Index i = 0; i < scaled.size(); ++i) {
            pose.shares[i] = std::copysign(std::min(1.0, std::pow(10, sizeOf(scaled, i) + zoom)), scaled[i]);
            pose.x[i] = std::isfinite(pose.x[i]) ? pose.x[i] : 0;
            if (scaled.size() <= 4)
                pose.values << shownScaled(scaled[i], moment_.state.exponent, zoom > 1 ? 2 : 3);
        }
        return pose;
    }

    void addPlants() {
        const LoopState& state = moment_.state;
        const auto picture = makePlantPicture(scenario_, reader_.reach());
        double size = -std::numeric_limits<double>::infinity();
        for (Index i = 0; i < plantStates(); ++i) {
            if (picture->scales(i))
                size = std::max(
                    {size, sizeOf(state.x, i), sizeOf(state.held, i), sizeOf(moment_.atController, i)});
        }
        const double zoom = std::isfinite(size) ? picture->zoomFor(size) : 0;

        Pose real = poseOf(state.x, zoom, Ink::Slate);
        real.push =
            std::clamp(timesPowerOfTwo(moment_.input[0], state.exponent) / reader_.reach().input, -1.0, 1.0);
        Pose sent = poseOf(state.held, zoom, ink_);
        sent.isGhost = true;
        if (scenario_.controller.isDynamic()) {
            addOutputAndSetpoint();
        } else {
            picture->addPose(sketch_, pictureArea(plan_.plant), sent);
            picture->addPose(sketch_, pictureArea(plan_.controller),
                             poseOf(moment_.atController, zoom, ink_));
        }
        picture->addPose(sketch_, pictureArea(plan_.plant), real);
        for (const PlantGrip& grip : picture->grips(pictureArea(plan_.plant), real))
            addKick(grip, std::pow(10, -zoom));

        const std::string need = unmetNeed(sceneNamed(scenario_.scene), scenario_.plant);
        const QString factor = std::abs(zoom) <= 3 ? shown(std::pow(10, std::abs(zoom)))
                                                   : "10" + qt(superscript(std::llround(std::abs(zoom))));
        if (!need.empty())
            addBoxRemark(sketch_, plan_.plant, 2.4, qt("wrong size for the " + scenario_.scene + " scene"));
        else if (zoom != 0)
            addBoxRemark(sketch_, plan_.plant, 2.4,
                         (zoom > 0 ? "magnified " : "shrunk ") + factor + " times");
        const Span opening = reader_.opening();
        addBoxRemark(sketch_, plan_.controller, 5.4,
                     (plan_.standsAlone ? "sample is " : "") +
                         instantText(moment_.sampleAge, opening.to, timeUnitFor(opening.to)) + " old");
    }

    /// Of several outputs, only the names fit.
    void addOutputAndSetpoint() const {
        const Vector held = reader_.model().loop->plant.C * moment_.atController;
        const bool isOne = held.size() == 1;
        compensatorIn(sketch_, plan_)
            .addSignals(isOne ? "r = " + shown(setpointAt(scenario_, moment_.time)[0], 3) : "r",
                        isOne ? "ŷ = " + shownScaled(held[0], moment_.state.exponent) : "ŷ", ink_);
    }

    void addKick(const PlantGrip& grip, double shrinkage) {
        const Index states = plantStates();
        const auto jumpTo = [=](QPointF to) {
            const auto angleOf = [&](QPointF end) {
                return std::atan2(end.x() - grip.pivot->x(), end.y() - grip.pivot->y());
            };
            const double jump = grip.pivot
                                    ? std::remainder(angleOf(to) - angleOf(grip.at), 2 * std::numbers::pi)
                                    : (to.x() - grip.at.x()) * grip.perLength * shrinkage;
            return Vector(jump * Vector::Unit(states, grip.state));
        };
        plot_.handles.push_back(kickHandle(grip.at, Ink::Slate, moment_.time, jumpTo));
    }

    void addContest() {
        const bool fires = moment_.cause && moment_.time == moment_.sentAt;
        const Contest contest =
            contestOf(moment_.margin, reader_.model().rules[reader_.rule()], reader_.parts().hasFastPath());
        drawContest(sketch_, pictureArea(plan_.sensor), contest, ink_, fires);
    }

    void addEnvelope(QPointF centre, Ink ink, double opacity) const {
        const QRectF box(centre - QPointF(0.8, 0.55), QSizeF(1.6, 1.1));
        sketch_.solid(roundedBox(box, 0.12), ink, 0.25, opacity);
        sketch_.line({box.bottomLeft(), centre - QPointF(0, 0.1), box.bottomRight()},
                     {.ink = ink, .size = 0.6, .opacity = opacity});
    }

    void addPackets() {
        const Points& link = plan_.link;
        const QPointF way = link.back() - link[link.size() - 2];
        const QPointF along = way / way.manhattanLength();
        const QPointF start = link[link.size() - 2] + along;
        const QPointF end = link.back() - 1.6 * along;
        const auto newest =
            std::find_if(moment_.flights.rbegin(), moment_.flights.rend(),
                         [](const Flight& flight) { return flight.stage == Flight::Stage::Arrived; });
        // A packet that took no time, or too little to see, leaves the whole link aglow.
        if (newest != moment_.flights.rend()) {
            sketch_.arrow(link, {.ink = ink_, .size = 1.3, .opacity = newest->freshness});
            addEnvelope(end, ink_, newest->freshness);
        }
        for (const Flight& flight : moment_.flights) {
            const QPointF at = start + flight.place * (end - start);
            if (flight.stage == Flight::Stage::Flying) {
                addEnvelope(at, ink_, 1);
            } else if (flight.stage != Flight::Stage::Arrived) {
                const Style cross{.ink = Ink::Vermillion, .size = 1.3, .opacity = flight.freshness};
                addEnvelope(at, Ink::Muted, flight.freshness);
                for (const QPointF arm : {QPointF(0.7, 0.7), QPointF(0.7, -0.7)})
                    sketch_.line({at - arm, at + arm}, cross);
            }
        }
        const QString lost = ", " + shownCount(static_cast<double>(moment_.lost)) + " lost";
        addInSlot(sketch_, plan_.count,
                  shownCount(static_cast<double>(moment_.sent)) + " sent" + (moment_.lost > 0 ? lost : ""));
    }

    void addInput() {
        const Vector& input = moment_.input;
        const std::int64_t exponent = moment_.state.exponent;
        QStringList values;
        for (Index i = 0; i < std::min<Index>(input.size(), 3); ++i)
            values << shownScaled(input[i], exponent);
        const QString text = input.size() == 1   ? "u = " + values[0]
                             : input.size() <= 3 ? "u = (" + values.join(", ") + ")"
                                                 : "‖u‖ = " + shownScaled(input.norm(), exponent);
        addInSlot(sketch_, plan_.input,
                  (!plan_.standsAlone                   ? ""
                   : isInputHeld(*reader_.model().loop) ? "held input "
                                                        : "input ") +
                      text +
                      (moment_.isZeroed    ? ", after a loss"
                       : moment_.isClipped ? ", at its limit"
                                           : ""),
                  Ink::Text);
    }

    void addWords() {
        constexpr qsizetype lettersInLine = 84;
        const Span opening = reader_.opening();
        sketch_.text({plan_.size.width() - 0.6, plan_.size.height() - 1.5}, Qt::AlignRight, 12,
                     "t = " + instantText(moment_.time, opening.to, timeUnitFor(opening.to)));
        const QString words = narrationOf(reader_, moment_);
        qsizetype cut = words.size() <= lettersInLine ? words.size() : words.lastIndexOf(" (", lettersInLine);
        cut = cut > 0 ? cut : words.lastIndexOf(' ', lettersInLine);
        const double width = plan_.size.width() - 1.2;
        sketch_.text({0.6, 2.5}, Qt::AlignLeft, width, words.left(cut), Ink::Text, 1);
        sketch_.text({0.6, 1.1}, Qt::AlignLeft, width, words.mid(cut), Ink::Text, 1);
    }

    /// Notes without text, which only the figure's data shows.
    void addData() {
        const auto add = [&](const QString& name, double value) {
            plot_.moving.push_back(
                {.kind = Mark::Kind::Note, .points = {{moment_.time, value}}, .name = name});
        };
        const LoopState& state = moment_.state;
        for (Index i = 0; i < state.x.size(); ++i) {
            const QString name = qt(stateName(scenario_, i));
            add(name, timesPowerOfTwo(state.x[i], state.exponent));
            if (!scenario_.controller.isDynamic())
                add(name + " at the controller", timesPowerOfTwo(moment_.atController[i], state.exponent));
        }
        for (Index i = 0; i < moment_.input.size(); ++i)
            add("u" + QString::number(i + 1), timesPowerOfTwo(moment_.input[i], state.exponent));
        add("Share of the margin left", moment_.margin.share);
        add("Packets sent", static_cast<double>(moment_.sent));
        add("Packets lost", static_cast<double>(moment_.lost));
    }

    const LoopPlan& plan_;
    const LoopReader& reader_;
    const Scenario& scenario_;
    Moment moment_;
    Plot& plot_;
    Sketch sketch_;
    Ink ink_;
};

template <LoopShape Form>
Figure buildLoopIn(const Results& results, const View& view) {
    if (showsNodes(results))
        return networkFigure(loopPlan(Form), results, view);
    return loopSetting(loopPlan(Form), results, view);
}

template <LoopShape Form>
void animateLoopIn(Figure& figure, const Results& results, const View& view) {
    if (showsNodes(results))
        return animateNetwork(figure, loopPlan(Form), results, view);
    LoopAnimator(loopPlan(Form), LoopReader::of(results, view), view, figure.plots.front()).draw();
}

template <LoopShape Form>
FigureKind loopKindIn() {
    FigureKind kind = figureKind("loop");
    kind.build = buildLoopIn<Form>;
    kind.animate = animateLoopIn<Form>;
    return kind;
}

} // namespace

Figure loopFigure(const Results& results, const View& view) {
    return buildLoopIn<LoopShape::Page>(results, view);
}

void animateLoop(Figure& figure, const Results& results, const View& view) {
    animateLoopIn<LoopShape::Page>(figure, results, view);
}

const FigureKind& loopKind(LoopShape shape) {
    static const FigureKind strip = loopKindIn<LoopShape::Strip>();
    return shape == LoopShape::Page ? figureKind("loop") : strip;
}

QString loopNarration(const Results& results, const View& view, bool isPlaying) {
    if (showsNodes(results))
        return networkNarration(results, view);
    LoopReader& reader = LoopReader::of(results, view);
    return narrationOf(reader, reader.at(view), isPlaying);
}

} // namespace halfspace

#include "ui/editors/parameter_slider.h"

#include "core/model/round_numbers.h"
#include "core/text/table.h"
#include "ui/editors/slider_reach.h"
#include "ui/widgets/widgets.h"

#include <QMouseEvent>
#include <QPainter>

namespace halfspace {

namespace {

/// The model's version of a rule of the document, unless the model has fallen behind.
const RuleModel* modelledRule(const Workspace& workspace, size_t rule) {
    const auto& model = workspace.results().model;
    const std::vector<Rule>& rules = workspace.scenario().rules;
    const bool there = model && rule < rules.size() && rule < model->rules.size() &&
                       model->rules[rule].rule.kind == rules[rule].kind;
    return there ? &model->rules[rule] : nullptr;
}

} // namespace

std::optional<double> parameterValue(const Workspace& workspace, size_t rule, const std::string& key) {
    const std::vector<Rule>& rules = workspace.scenario().rules;
    if (rule < rules.size() && rules[rule].values.contains(key))
        return rules[rule].values.at(key);
    const RuleModel* modelled = modelledRule(workspace, rule);
    return modelled != nullptr && modelled->rule.values.contains(key)
               ? std::optional(modelled->rule.values.at(key))
               : std::nullopt;
}

ParameterSlider::ParameterSlider(Workspace& workspace, size_t rule)
    : QSlider(Qt::Horizontal), workspace_(workspace), rule_(rule) {
    setFocusPolicy(Qt::StrongFocus);
    ignoreStrayWheel(this);
    connect(this, &QSlider::valueChanged, this, &ParameterSlider::apply);
    connect(&workspace.document(), &Document::changed, this, &ParameterSlider::refresh);
    connect(&workspace.workbench(), &Workbench::resultsChanged, this, &ParameterSlider::refresh);
    refresh();
}

void ParameterSlider::setRule(size_t rule) {
    rule_ = rule;
    refresh();
}

void ParameterSlider::refresh() {
    const RuleModel* modelled = modelledRule(workspace_, rule_);
    if (modelled == nullptr || isSliderDown())
        return;
    const Parameter& parameter = kindOf(modelled->rule).mainParameter();
    const double value = parameterValue(workspace_, rule_, parameter.key).value_or(0);
    const bool isFree = kindOf(modelled->rule).about().isTyped && modelled->rule.grid.empty();
    const double usual = isFree ? steadyReach(scale_, value) : modelled->reach;
    // Some hundreds of round steps.
    const double reach =
        std::clamp(value > 0.99 * usual ? roundAtLeast(std::min(1.05 * value, 1e300)) : usual, 1e-300, 1e300);
    const double step = roundAtMost(reach / 400);
    const QSignalBlocker silence(this);
    setRange(parameter.mayBeZero ? 0 : 1, static_cast<int>(std::ceil(reach / step - 1e-6)));
    setSingleStep(5);
    setPageStep(50);
    scale_ = step * maximum();
    setValue(static_cast<int>(std::lround(std::clamp(value / step, 0.0, 1e6))));
    bound_ = modelled->bound;
    ink_ = ruleStyle(workspace_.scenario().rules, rule_).ink;
    setAccessibleName(modelled->name + " " + qt(parameter.symbol));
    setToolTip(qt(parameter.meaning) + (bound_ > 0
                                            ? ". The mark is the certified bound, " + shown(bound_) + "."
                                            : ". No value is certified."));
    update();
}

void ParameterSlider::apply(int position) {
    const double value = roundedToDigits(scale_ * position / maximum(), 4);
    const Parameter& parameter = kindOf(workspace_.scenario().rules.at(rule_)).mainParameter();
    workspace_.document().edit(
        qt(parameter.symbol),
        [&](Scenario& scenario) { scenario.rules[rule_].values[parameter.key] = value; }, gesture_);
}

QRectF ParameterSlider::groove() const {
    const double margin = 0.4 * height();
    return QRectF(rect()).adjusted(margin, height() / 2.0 - 2, -margin, 2 - height() / 2.0);
}

void ParameterSlider::paintEvent(QPaintEvent* /*event*/) {
    const Look& look = Theme::instance().look();
    const QRectF track = groove();
    const double y = track.center().y();
    const double bound = track.left() + track.width() * std::min(1.0, bound_ / scale_);
    const double radius = 0.27 * height();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(look.colour(ink_, 0.55), 4, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QLineF(track.left(), y, bound, y));
    painter.setPen(QPen(look.colour(Ink::Muted, 0.8), 2, Qt::DotLine, Qt::FlatCap));
    painter.drawLine(QLineF(bound, y, track.right(), y));
    painter.setPen(QPen(look.colour(Ink::Text), 1.5));
    if (bound_ > 0 && bound_ <= scale_)
        painter.drawLine(QLineF(bound, y - radius - 2, bound, y + radius + 2));

    const QPointF handle(track.left() + track.width() * sliderPosition() / maximum(), y);
    painter.setPen(hasFocus() ? QPen(look.colour(Ink::Text), 1.5) : QPen(look.colour(Ink::Paper), 1.5));
    painter.setBrush(look.colour(ink_));
    painter.drawEllipse(handle, radius, radius);
}

void ParameterSlider::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return event->ignore();
    gesture_.end();
    setSliderDown(true);
    const double handle = groove().left() + groove().width() * value() / maximum();
    if (std::abs(event->position().x() - handle) >
        0.3 * height()) // taking hold of the handle changes nothing
        mouseMoveEvent(event);
}

void ParameterSlider::mouseMoveEvent(QMouseEvent* event) {
    if (isSliderDown())
        setSliderPosition(qRound(maximum() * (event->position().x() - groove().left()) / groove().width()));
}

void ParameterSlider::mouseReleaseEvent(QMouseEvent* /*event*/) {
    setSliderDown(false);
    gesture_.end();
    refresh();
}

void ParameterSlider::focusOutEvent(QFocusEvent* event) {
    gesture_.end();
    QSlider::focusOutEvent(event);
}

} // namespace halfspace

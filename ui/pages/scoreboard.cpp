#include "ui/pages/scoreboard.h"

#include "core/base/limits.h"
#include "core/text/table.h"
#include "ui/pages/badge.h"
#include "ui/widgets/widgets.h"

#include <QPainter>
#include <QScrollArea>
#include <QScrollBar>

#include <algorithm>
#include <cmath>
#include <utility>

namespace halfspace {

namespace {

constexpr int boardMargin = 4;
constexpr double mostRowsInView = 4.5; // the half row shows that there are more

/// The name, the two bars and the badge.
std::array<QRect, 4> scoreColumns(QRect row, int em) {
    const int badge = qRound(7.2 * em);
    const int name = std::clamp(row.width() * 8 / 25, 8 * em, 16 * em);
    const int bar = (row.width() - name - badge) / 2;
    const auto cell = [&](int left, int width) {
        return QRect(row.left() + left, row.top(), width, row.height());
    };
    return {cell(0, name), cell(name, bar), cell(name + bar, bar), cell(row.width() - badge, badge)};
}

/// It rests while the longest bar fits and can be seen, so that a bar grows and shrinks with its number.
double steadyScale(double scale, double longest) {
    return longest <= scale && longest > scale / 3 ? scale : 1.15 * longest;
}

/// The messages and the cost.
std::array<double, 2> scoresOf(const Judgement& run) {
    return {run.events, run.cost};
}

} // namespace

class Scoreboard::Row : public QAbstractButton {
public:
    struct Content {
        QString name;
        Style style;
        bool isFollowed = false;
        std::array<QString, 2> numbers{};
        std::array<double, 2> bars{}; ///< from 0 to 1

        bool operator==(const Content&) const = default;
    };

    explicit Row(QWidget* parent) : QAbstractButton(parent), badge_(new Badge(this)) {
        setAttribute(Qt::WA_Hover);
        setFocusPolicy(Qt::TabFocus);
        setToolTip("Click to follow this rule in the views.");
    }

    Badge& badge() { return *badge_; }
    bool isFollowed() const { return content_.isFollowed; }

    void present(const Content& content, const Standing& standing) {
        badge_->setStanding(standing);
        const QString stability = content.name + ": " + standing.words;
        if (badge_->accessibleName() != stability)
            badge_->setAccessibleName(stability);
        if (std::exchange(content_, content) == content)
            return;
        setText(withoutMnemonic(content.name));
        setAccessibleName(content.numbers[0].isEmpty()
                              ? content.name
                              : content.name + ": N = " + content.numbers[0] + ", J = " + content.numbers[1]);
        update();
    }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override {
        badge_->setGeometry(scoreColumns(rect(), font().pixelSize())[3].adjusted(0, 2, -3, -2));
    }

    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme& theme = Theme::instance();
        const int em = font().pixelSize();
        const std::array<QRect, 4> cells = scoreColumns(rect(), em);
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setOpacity(isEnabled() ? 1 : 0.4);
        painter.setPen(hasFocus() ? QPen(palette().text(), 1, Qt::DashLine) : QPen(Qt::NoPen));
        painter.setBrush(content_.isFollowed ? theme.look().colour(content_.style.ink, 0.1)
                         : underMouse()      ? palette().alternateBase().color()
                                             : QColor(Qt::transparent));
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);

        const int swatch = qRound(1.6 * em);
        swatchIcon(content_.style).paint(&painter, {5, (height() - em) / 2, swatch, em});
        const QRect name = cells[0].adjusted(swatch + 10, 0, -4, 0);
        painter.setPen(theme.look().colour(Ink::Text));
        painter.drawText(name, Qt::AlignVCenter,
                         fontMetrics().elidedText(content_.name, Qt::ElideMiddle, name.width()));
        for (size_t i = 0; i < content_.bars.size(); ++i) {
            const QRect& cell = cells[i + 1];
            const double length = content_.bars[i] * std::max(0.0, cell.width() - 2.8 * em);
            const QRectF bar(cell.left(), (height() - 0.7 * em) / 2, length, 0.7 * em);
            painter.setPen(Qt::NoPen);
            painter.setBrush(theme.look().colour(content_.style.ink));
            painter.drawRoundedRect(bar, 2, 2);
            // A long number takes the place of its bar's end, and is never cut.
            const int needed = fontMetrics().horizontalAdvance(content_.numbers[i]) + 8;
            const int left = std::min(qRound(bar.right()), cell.right() - needed);
            const QRect number(left, 1, needed, height() - 2);
            if (left < qRound(bar.right()) && length > 0)
                painter.fillRect(number, palette().base());
            painter.setPen(theme.look().colour(Ink::Text));
            painter.drawText(number, Qt::AlignCenter, content_.numbers[i]);
        }
    }

private:
    Badge* badge_;
    Content content_;
};

Scoreboard::Scoreboard(Workspace& workspace) : workspace_(workspace), scroller_(new QScrollArea(this)) {
    setObjectName("scoreboard");
    setProperty("card", true);
    for (QLabel*& heading : headings_)
        (heading = makeLabel({}, "muted"))->setParent(this);
    headings_[2]->setAlignment(Qt::AlignCenter);
    scroller_->setWidget(new QWidget);
    scroller_->setFrameShape(QFrame::NoFrame);
    scroller_->setFocusPolicy(Qt::NoFocus);
    scroller_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroller_->viewport()->setAutoFillBackground(false);
    scroller_->widget()->setAutoFillBackground(false);
    connect(&workspace.workbench(), &Workbench::statusChanged, this, &Scoreboard::refresh);
    connect(&workspace, &Workspace::viewChanged, this, &Scoreboard::refresh);
    connect(&Theme::instance(), &Theme::changed, this, &Scoreboard::arrange, Qt::QueuedConnection);
    // Made ahead, so that each has its place in the order of Tab.
    while (rows_.size() < limits::rules)
        addRow();
}

int Scoreboard::rowHeight() const {
    return qRound(1.75 * font().pixelSize());
}

QSize Scoreboard::sizeHint() const {
    return {30 * font().pixelSize(),
            qRound((1 + std::min<double>(rowsShown_, mostRowsInView)) * rowHeight()) + 2 * boardMargin};
}

void Scoreboard::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void Scoreboard::addRow() {
    const auto follow = [this, rule = static_cast<int>(rows_.size())] {
        workspace_.changeOptions([rule](View& view) { view.focus = rule; });
    };
    Row* row = rows_.emplace_back(new Row(scroller_->widget()));
    row->setObjectName(QString("score.%1").arg(rows_.size()));
    row->badge().setObjectName(QString("badge.%1").arg(rows_.size()));
    row->hide();
    connect(row, &Row::clicked, this, follow);
    connect(&row->badge(), &Badge::clicked, this, [this, row, follow] {
        const bool wasFollowed = row->isFollowed();
        follow();
        emit badgeClicked(wasFollowed);
    });
}

void Scoreboard::arrange() {
    const QRect inner = rect().adjusted(boardMargin, boardMargin, -boardMargin, -boardMargin);
    scroller_->setGeometry(inner.adjusted(0, rowHeight(), 0, 0));
    const int width = inner.width() -
                      (rowsShown_ > mostRowsInView ? scroller_->verticalScrollBar()->sizeHint().width() : 0);
    int top = 0;
    for (Row* row : rows_) {
        row->setGeometry(0, top, width, rowHeight());
        top += row->isHidden() ? 0 : rowHeight();
    }
    scroller_->widget()->resize(width, top);

    static const std::array<QStringList, 3> wordings{
        {{"Messages N", "Sent N", "N"}, {"Cost J", "J"}, {"Stability"}}};
    const std::array<QRect, 4> cells =
        scoreColumns({inner.topLeft(), QSize(width, rowHeight())}, font().pixelSize());
    for (size_t i = 0; i < headings_.size(); ++i) {
        const auto fits = [&](const QString& text) {
            return fontMetrics().horizontalAdvance(text) + 6 <= cells[i + 1].width();
        };
        headings_[i]->setText(*std::find_if(wordings[i].begin(), wordings[i].end() - 1, fits));
        headings_[i]->setGeometry(cells[i + 1]);
    }
    updateGeometry();
}

void Scoreboard::refresh() {
    // From the run's own model, so that the scores and the pictures change together.
    const Stage<Playback>& live = workspace_.results().live;
    const Fault* fault = workspace_.workbench().fault(Need::Live);
    const std::vector<size_t> visible = live ? live.model->visibleRules() : std::vector<size_t>();
    const bool tells = live && !live.model->revealTime && !workspace_.workbench().revealTime() &&
                       (fault == nullptr || !fault->diagnosis);
    setEnabled(fault == nullptr);

    // A run that fails gets no bars: few messages would look like praise, and its cost would flatten the
    // rest.
    std::array<double, 2> longest{};
    std::vector<Standing> standings(rows_.size());
    for (const size_t rule : tells ? visible : std::vector<size_t>()) {
        standings[rule] = standingOf(live, rule);
        for (size_t i = 0; i < longest.size() && standings[rule].tone != Standing::Tone::Failed; ++i)
            longest[i] = std::max(longest[i], scoresOf(live->judgement(rule))[i]);
    }
    for (size_t i = 0; i < longest.size(); ++i)
        scales_[i] = steadyScale(scales_[i], longest[i]);

    bool moved = false;
    Row* newlyFollowed = nullptr;
    for (size_t rule = 0; rule < rows_.size(); ++rule) {
        Row& row = *rows_[rule];
        const bool isShown = std::ranges::count(visible, rule) > 0;
        moved = moved || row.isHidden() == isShown;
        row.setVisible(isShown);
        if (!isShown)
            continue;
        Row::Content content{shortened(live.model->rules[rule].name, 40), live.model->style(rule),
                             rule == live.model->focus(workspace_.options().focus)};
        const std::array<double, 2> scores = scoresOf(live->judgement(rule));
        if (tells)
            content.numbers = {shownCount(scores[0]), shown(scores[1], 3)};
        for (size_t i = 0; tells && i < scores.size() && standings[rule].tone != Standing::Tone::Failed; ++i)
            content.bars[i] = std::isfinite(scores[i] / scales_[i]) ? scores[i] / scales_[i] : 0;
        newlyFollowed = content.isFollowed && !row.isFollowed() ? &row : newlyFollowed;
        row.present(content, standings[rule]);
    }
    rowsShown_ = static_cast<int>(visible.size());
    if (moved)
        arrange();
    else if (newlyFollowed != nullptr)
        scroller_->ensureWidgetVisible(newlyFollowed, 0, 0);
}

} // namespace halfspace

#include "ui/widgets/widgets.h"

#include "ui/charts/text/typesetting.h"

#include <QCursor>
#include <QEvent>
#include <QStyle>

namespace halfspace {

namespace {

class StrayWheelFilter : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::Wheel || static_cast<QWidget*>(watched)->hasFocus())
            return false;
        event->ignore();
        return true;
    }
};

/// Qt does not tell a button that the pointer left it while its menu or dialog was open.
class StaleHoverFilter : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        auto* button = static_cast<QWidget*>(watched);
        if (event->type() == QEvent::Paint && button->underMouse() &&
            !button->rect().contains(button->mapFromGlobal(QCursor::pos())))
            button->setAttribute(Qt::WA_UnderMouse, false);
        return false;
    }
};

template <class Button>
Button* described(Button* button, const QString& name, const QString& meaning) {
    button->setAccessibleName(name);
    button->setToolTip(meaning);
    button->setFocusPolicy(Qt::TabFocus);
    button->installEventFilter(new StaleHoverFilter(button));
    return button;
}

} // namespace

QLabel* makeLabel(const QString& text, const char* role) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    if (role != nullptr)
        label->setProperty(role, true);
    return label;
}

QLabel* makeParagraph(const char* role) {
    QLabel* label = makeLabel({}, role);
    label->setWordWrap(true);
    label->setMinimumWidth(40); // a long word must not widen the panel
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setFocusPolicy(Qt::NoFocus);
    return label;
}

QLabel* labelFor(QWidget* control, const QString& text, const QString& meaning) {
    QLabel* label = makeLabel(text);
    label->setToolTip(meaning);
    control->setToolTip(meaning);
    control->setAccessibleName(text);
    control->setAccessibleDescription(meaning);
    return label;
}

QToolButton* makeIconButton(Glyph glyph, const QString& name) {
    auto* button = described(new QToolButton, name, name);
    button->setIcon(glyphIcon(glyph));
    return button;
}

QToolButton* makeFlatButton(const QString& text, const QString& meaning) {
    auto* button = described(new QToolButton, text, meaning);
    button->setText(text);
    return button;
}

QToolButton* makeToggle(const QString& text, const QString& meaning) {
    QToolButton* button = makeFlatButton(text, meaning);
    button->setCheckable(true);
    return button;
}

QPushButton* makeButton(const QString& text, const QString& meaning) {
    auto* button = described(new QPushButton(text), text, meaning);
    button->setAutoDefault(false);
    return button;
}

QComboBox* makeChoice(const QString& name, const QStringList& items) {
    auto* choice = described(new QComboBox, name, name);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    choice->addItems(items);
    ignoreStrayWheel(choice);
    return choice;
}

void setChoices(QComboBox& choice, const QStringList& items, int current) {
    if (choice.property("items").toStringList() != items) {
        choice.setProperty("items", items);
        choice.clear();
        for (const QString& item : items)
            choice.addItem(shortened(item, 28));
    }
    choice.setCurrentIndex(current);
}

QHBoxLayout* makeRow(std::initializer_list<QWidget*> widgets, int spacing) {
    auto* row = new QHBoxLayout;
    row->setContentsMargins({});
    row->setSpacing(spacing);
    for (QWidget* widget : widgets) {
        if (widget == nullptr)
            row->addStretch();
        else
            row->addWidget(widget);
    }
    return row;
}

QVBoxLayout* makeColumn(QWidget* owner, int margin, int spacing) {
    auto* column = new QVBoxLayout(owner);
    column->setContentsMargins(margin, margin, margin, margin);
    column->setSpacing(spacing);
    return column;
}

void setStyleFlag(QWidget& widget, const char* flag, bool on) {
    if (widget.property(flag).toBool() == on)
        return;
    widget.setProperty(flag, on);
    widget.style()->unpolish(&widget);
    widget.style()->polish(&widget);
    widget.update();
}

QString shortened(const QString& name, qsizetype most) {
    QString plain = plainLabel(name);
    // Inter sinks a dot into the top of a tall Greek letter, so there it stands just after.
    for (qsizetype i = 1; i < plain.size(); ++i) {
        const qsizetype dots = QStringView(u"\u0307\u0308").indexOf(plain[i]);
        if (dots >= 0 && QStringView(u"βδζθϑλξϕ").contains(plain[i - 1]))
            plain[i] = dots == 0 ? u'˙' : u'¨';
    }
    const QStringList letters = plain.size() <= most ? QStringList() : lettersOf(plain);
    if (letters.size() <= most)
        return plain;
    return letters.first(most - 1 - most / 3).join(QString()) + "…" + letters.last(most / 3).join(QString());
}

QString withoutMnemonic(const QString& text) {
    return text.simplified().replace('&', "&&");
}

void ignoreStrayWheel(QWidget* control) {
    if (control->focusPolicy() == Qt::WheelFocus)
        control->setFocusPolicy(Qt::StrongFocus);
    control->installEventFilter(new StrayWheelFilter(control));
}

Section::Section(const QString& title, bool open) : heading_(makeToggle(title, "Fold or unfold")) {
    heading_->setProperty("heading", true);
    heading_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    auto* content = new QWidget;
    bodyLayout_ = makeColumn(content, 0, 4);
    header_ = makeRow({heading_, nullptr});
    QVBoxLayout* column = makeColumn(this, 0, 3);
    column->addLayout(header_);
    column->addWidget(content);
    const auto unfold = [this, content](bool unfolded) {
        heading_->setIcon(glyphIcon(unfolded ? Glyph::Unfolded : Glyph::Folded));
        content->setVisible(unfolded);
    };
    heading_->setChecked(open);
    unfold(open);
    connect(heading_, &QToolButton::toggled, this, unfold);
}

} // namespace halfspace

#include "ui/course/prediction_box.h"

#include "core/base/input_error.h"
#include "core/import/script/script_reader.h"
#include "ui/widgets/widgets.h"

#include <QButtonGroup>
#include <QLineEdit>
#include <QRadioButton>

#include <cmath>

namespace halfspace {

namespace {

/// A radio button's own text would not wrap.
class ChoiceRow : public QWidget {
public:
    explicit ChoiceRow(const QString& text) : button_(new QRadioButton) {
        QLabel* label = makeParagraph();
        label->setText(text);
        label->setTextInteractionFlags(Qt::NoTextInteraction);
        button_->setAccessibleName(text);
        button_->setFocusPolicy(Qt::TabFocus);
        QHBoxLayout* row = makeRow({button_, label}, 5);
        row->setAlignment(button_, Qt::AlignTop);
        row->setStretch(1, 1);
        setLayout(row);
    }

    QRadioButton* button() const { return button_; }

protected:
    void mousePressEvent(QMouseEvent* /*event*/) override { button_->click(); }

private:
    QRadioButton* button_;
};

} // namespace

PredictionBox::PredictionBox()
    : number_(new QWidget), field_(new QLineEdit), unit_(makeLabel()), help_(makeParagraph("muted")),
      choices_(new QWidget), buttons_(new QButtonGroup(this)) {
    field_->setMaxLength(60);
    number_->setLayout(
        makeRow({labelFor(field_, "Your prediction", "A rough guess will do"), field_, unit_}));
    makeColumn(choices_, 0, 5);
    QVBoxLayout* column = makeColumn(this, 0, 4);
    for (QWidget* part : std::initializer_list<QWidget*>{help_, number_, choices_})
        column->addWidget(part);

    QLabel* advice = makeParagraph("wrong");
    advice->setText("Type one number, with no comma in it, such as 82000 or 0.5.");
    column->addWidget(advice);
    advice->hide();
    connect(field_, &QLineEdit::textChanged, this, [this, advice](const QString& text) {
        const bool isWrong = !text.trimmed().isEmpty() && !guess();
        setStyleFlag(*field_, "wrong", isWrong);
        advice->setVisible(isWrong);
        emit changed();
    });
    connect(field_, &QLineEdit::returnPressed, this, &PredictionBox::entered);
    connect(buttons_, &QButtonGroup::idToggled, this, &PredictionBox::changed);
}

void PredictionBox::ask(const Prediction& prediction) {
    qDeleteAll(choices_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    for (const Prediction::Choice& choice : prediction.choices) {
        auto* row = new ChoiceRow(choice.text.left(300));
        buttons_->addButton(row->button(), static_cast<int>(buttons_->buttons().size()));
        choices_->layout()->addWidget(row);
    }
    const bool isTime = prediction.kind == Prediction::Kind::Time;
    field_->clear();
    unit_->setText(isTime ? "s" : prediction.unit.left(12));
    help_->setText("Click on a plot against time, or type the instant.");
    help_->setVisible(isTime);
    number_->setVisible(prediction.choices.empty());
    choices_->setVisible(!prediction.choices.empty());
}

std::optional<double> PredictionBox::guess() const {
    if (number_->isHidden())
        return buttons_->checkedId() < 0 ? std::nullopt : std::optional<double>(buttons_->checkedId());
    try {
        QString text = field_->text().trimmed();
        if (text.endsWith(unit_->text()))
            text.chop(unit_->text().size());
        const double number = readNumber(text);
        return std::isfinite(number) ? std::optional(number) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

void PredictionBox::setTime(double time) {
    field_->setText(QString::number(time, 'g', 3));
}

void PredictionBox::focusInput() {
    if (number_->isHidden())
        buttons_->button(0)->setFocus(Qt::TabFocusReason);
    else
        field_->setFocus();
}

} // namespace halfspace

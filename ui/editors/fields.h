#pragma once

#include "ui/document/workspace.h"

#include <QLabel>
#include <QLineEdit>

class QFormLayout;
class QPushButton;
class QSpinBox;

namespace halfspace {

/// Whether text is the start of a number, such as "-" or "1e", and so not yet worth a complaint.
bool isUnfinishedNumber(const QString& text);

/// A line of text that stands for one key of the scenario. What is typed takes effect at once; what cannot be
/// read is marked and reported. Escape takes the typing back.
class ScenarioField : public QLineEdit {
public:
    using Reader = std::function<QString(const Scenario&)>;
    /// May throw InputError.
    using Writer = std::function<void(Scenario&, const QString&)>;

    ScenarioField(Workspace& workspace, std::string key, Reader read, Writer write);

    void setWidthInDigits(int digits);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }
    void refresh();
    /// What is seen without the focus: the text, or a number with as many digits as there is room for.
    QString shownText() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void apply(bool finished);
    QRect textArea() const;

    Workspace& workspace_;
    std::string key_;
    Reader read_;
    Writer write_;
    Gesture gesture_;
    int digits_ = 8;
    bool applying_ = false;
};

/// A field for a number that the accessor finds in a scenario.
ScenarioField* numberField(Workspace& workspace, const std::string& key,
                           const std::function<double&(Scenario&)>& find);

/// A field that may be left empty, and then shows `blank` in pale type.
ScenarioField* optionalField(Workspace& workspace, const std::string& key, const QString& blank,
                             const std::function<std::optional<double>(const Scenario&)>& read,
                             const std::function<void(Scenario&, std::optional<double>)>& write);

inline std::optional<double> unlessZero(double value) {
    return value == 0 ? std::nullopt : std::optional(value);
}

/// Likewise for a list of numbers whose length validation checks.
ScenarioField* listField(Workspace& workspace, const std::string& key, const QString& blank,
                         const std::function<Vector&(Scenario&)>& find);

/// A box for n, m or p, from 1 to `most`.
QSpinBox* sizeBox(Workspace& workspace, const QString& symbol, int most,
                  const std::function<Index(const Scenario&)>& read,
                  const std::function<void(Scenario&, Index)>& resize);

QString listText(const Vector& values);
/// Empty for blank text. Throws InputError.
Vector readList(const QString& text);

/// Labelled controls, one under the other.
class FieldForm : public QWidget {
public:
    FieldForm();

    void add(const QString& label, const QString& meaning, QWidget* control);
    void setShown(QWidget* control, bool shown);

private:
    QFormLayout* form_;
};

/// Throws InputError unless the text is a whole number in that range.
std::int64_t readWhole(const QString& text, std::int64_t least, std::int64_t most);

/// Says what is wrong at some keys, beside their editors, and offers the remedy if there is one.
class FaultNote : public QWidget {
public:
    FaultNote(Workspace& workspace, std::vector<std::string> keys, Needs needs = {});

private:
    void refresh();

    Workspace& workspace_;
    std::vector<std::string> keys_;
    Needs needs_;
    QLabel* message_;
    QPushButton* remedy_;
};

} // namespace halfspace

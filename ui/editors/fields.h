#pragma once

#include "ui/document/workspace.h"

#include <QLabel>
#include <QLineEdit>

class QBoxLayout;
class QPushButton;
class QSpinBox;

namespace halfspace {

/// Runs now and after every change of the document.
void followDocument(Workspace& workspace, QObject* context,
                    const std::function<void(const Scenario&)>& follow);

/// Keeps as many rows at the top of the column as the scenario has entries.
void followRows(Workspace& workspace, QBoxLayout& column, const std::function<size_t(const Scenario&)>& count,
                const std::function<QWidget*(size_t)>& makeEntry);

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

/// A box for a size such as n, m or p.
QSpinBox* sizeBox(Workspace& workspace, const QString& symbol, int most,
                  const std::function<Index(const Scenario&)>& read,
                  const std::function<void(Scenario&, Index)>& resize, int least = 1);

QString listText(const Vector& values);
/// Empty for blank text. Throws InputError.
Vector readList(const QString& text);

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

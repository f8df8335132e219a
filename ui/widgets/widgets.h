#pragma once

#include "ui/widgets/theme.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace halfspace {

/// Small widgets as the panels want them. Buttons take the focus only from the keyboard, so that after a
/// click Space still plays.

/// Plain text, whatever it holds.
QLabel* makeLabel(const QString& text = {}, const char* role = nullptr);
QLabel* makeParagraph(const char* role = nullptr);
/// The label of a control; both get the meaning as their tooltip, and the control as its accessible name.
QLabel* labelFor(QWidget* control, const QString& text, const QString& meaning);

QToolButton* makeIconButton(Glyph glyph, const QString& name);
QToolButton* makeFlatButton(const QString& text, const QString& meaning);
QToolButton* makeToggle(const QString& text, const QString& meaning);
QPushButton* makeButton(const QString& text, const QString& meaning);
QComboBox* makeChoice(const QString& name, const QStringList& items = {});

/// Replaces the items only if they differ, so that an open list is not disturbed.
void setChoices(QComboBox& choice, const QStringList& items, int current);

/// Null stands for a stretch.
QHBoxLayout* makeRow(std::initializer_list<QWidget*> widgets, int spacing = 6);
QVBoxLayout* makeColumn(QWidget* owner, int margin = 0, int spacing = 6);

/// Sets a property that the style sheet looks at.
void setStyleFlag(QWidget& widget, const char* flag, bool on);

/// At most so many letters. The middle goes, since names tend to differ at their ends.
QString shortened(const QString& name, qsizetype most);

/// For the text of a button or menu item, in which & would mark a key.
QString withoutMnemonic(const QString& text);

/// The wheel scrolls the panel, not a control that happens to pass under the pointer.
void ignoreStrayWheel(QWidget* control);

/// A heading that folds its body away.
class Section : public QWidget {
public:
    Section(const QString& title, bool open);

    /// Checked while it is unfolded.
    QToolButton& heading() { return *heading_; }
    QVBoxLayout& body() { return *bodyLayout_; }
    QHBoxLayout& header() { return *header_; }

private:
    QToolButton* heading_;
    QHBoxLayout* header_;
    QVBoxLayout* bodyLayout_;
};

} // namespace halfspace

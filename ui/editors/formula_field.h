#pragma once

#include "ui/document/workspace.h"

#include <QTextEdit>

namespace halfspace {

/// A formula of the scenario, in as many lines as it needs. What is typed goes into the scenario at once,
/// right or wrong, and a mistake is marked where it stands. Escape takes the typing back.
class FormulaField : public QTextEdit {
public:
    struct Access {
        Place place;
        /// Null where the scenario no longer has this formula.
        std::function<std::string*(Scenario&)> find;
        /// Throws formula::FormulaError.
        std::function<void(const Scenario&)> check;
    };

    FormulaField(Workspace& workspace, Access access);

    /// The part that is marked as wrong; null if there is none.
    QTextCursor mistake() const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {60, sizeHint().height()}; }

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void insertFromMimeData(const QMimeData* source) override;

private:
    bool isFaulty() const;
    void apply();
    void followDocument();
    void followFault();
    void mark(size_t from, size_t to);

    Workspace& workspace_;
    Access access_;
    Gesture gesture_;
    bool following_ = false;
    QString markedFor_; ///< the message and the text for which the mark was found
};

} // namespace halfspace

// The hand-in's text and figures, flowed onto pages.
#include "ui/charts/paint/figure_painter.h"
#include "ui/course/hand_in.h"
#include "ui/widgets/prose_view.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QDate>
#include <QPainter>
#include <QPdfWriter>
#include <QTextBlock>

namespace halfspace {

namespace {

constexpr Look handInLook{.em = 13};

class PageFlow {
public:
    explicit PageFlow(QPdfWriter& writer)
        : writer_(writer), painter_(&writer), size_(writer.width(), writer.height()) {}

    /// Turns the page unless so much is left.
    void reserve(double height) {
        if (y_ > 0 && y_ + height > size_.height()) {
            writer_.newPage();
            y_ = 0;
        }
    }

    void addSpace(double height) { y_ += height; }
    double width() const { return size_.width(); }

    void addText(const QString& plain, const QFont& font, Ink ink = Ink::Text) {
        QTextDocument document;
        document.setPlainText(plain);
        addDocument(document, font, ink);
    }

    void addProse(const QString& markdown) {
        ProseView prose;
        prose.setProse(
            QString(markdown).replace("$$", "$")); // a displayed formula is a table, which has no lines
        addDocument(*std::unique_ptr<QTextDocument>(prose.document()->clone()), handInLook.font(), Ink::Text);
    }

    /// It gives up a third of its height rather than leave a page part empty, and keeps `below` with it.
    void addFigure(const Figure& figure, double wanted, double below) {
        reserve(0.67 * wanted + below);
        const double height = std::min(wanted, size_.height() - y_ - below);
        const QSizeF size(size_.width(), height);
        painter_.save();
        painter_.translate(0, y_);
        const double scale = shrinkageFor(figure, size);
        painter_.scale(scale, scale);
        paintFigure(painter_, figure, layOut(figure, size / scale, Look{.em = 11, .weight = 0.8}));
        painter_.restore();
        y_ += height + 4;
    }

private:
    void addDocument(QTextDocument& document, const QFont& font, Ink ink) {
        document.setDefaultFont(font);
        document.setDocumentMargin(0);
        document.setTextWidth(size_.width());
        for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
            document.documentLayout()->blockBoundingRect(block); // lays it out
            for (int i = 0; i < block.layout()->lineCount(); ++i) {
                const QTextLine line = block.layout()->lineAt(i);
                reserve(line.height());
                painter_.setPen(handInLook.colour(ink));
                line.draw(&painter_, {0, y_ - line.y()});
                y_ += line.height();
            }
        }
        y_ += 4;
    }

    QPdfWriter& writer_;
    QPainter painter_;
    QSizeF size_;
    double y_ = 0;
};

} // namespace

QByteArray handInPdf(const LessonWork& work, const QString& student, const std::vector<HandInStep>& steps) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    {
        QPdfWriter writer(&buffer);
        writer.setTitle(work.lesson.title);
        writer.setCreator("Halfspace");
        writer.setResolution(96);
        writer.setPageSize(QPageSize(QPageSize::A4));
        writer.setPageMargins({18, 16, 18, 16}, QPageLayout::Millimeter);
        PageFlow pages(writer);
        pages.addText(work.lesson.title, handInLook.font(1.6, true));
        QStringList facts{student.simplified(), QDate::currentDate().toString(Qt::ISODate)};
        if (work.progress.tasks() > 0)
            facts
                << QString("tasks done: %1 of %2").arg(work.progress.tasksDone()).arg(work.progress.tasks());
        facts.removeAll(QString());
        pages.addText(facts.join(" · "), handInLook.font());
        for (size_t i = 0; i < steps.size(); ++i) {
            const HandInStep& step = steps[i];
            pages.addSpace(14);
            pages.reserve(7 * handInLook.em);
            pages.addText(QString::number(i + 1) + ". " + step.title, handInLook.font(1.15, true));
            if (!step.introduction.isEmpty())
                pages.addProse(step.introduction);
            if (!step.question.isEmpty())
                pages.addProse("**Task.** " + step.question.trimmed());
            if (!step.answer.isEmpty())
                pages.addText(step.answer.join('\n'), handInLook.font(), Ink::Blue);
            if (step.figure)
                pages.addFigure(*step.figure, step.figureHeight * pages.width(), 3 * handInLook.em);
            pages.addText(step.settings, handInLook.font(0.75), Ink::Muted);
        }
    }
    return buffer.data();
}

} // namespace halfspace

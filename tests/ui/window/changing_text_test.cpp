#include "tests/ui/figure_checks.h"
#include "ui/widgets/changing_text.h"

#include <QVBoxLayout>

namespace halfspace {

class ChangingTextTest : public QObject {
    Q_OBJECT

    static QString verdictOf(int words) {
        return "<span style='color:#0b7a55'><b>Certified:</b></span> N&nbsp;=&nbsp;82 &lt;a&gt;" +
               QString(" word").repeated(words);
    }

private slots:
    void itLooksLikeAPlainLabel() {
        const std::unique_ptr<QLabel> own(makeChangingText());
        QLabel plain;
        plain.setTextFormat(Qt::RichText);
        plain.setWordWrap(true);
        plain.setAlignment(own->alignment());
        for (const int words : {0, 30, 7}) {
            for (const int width : {180, 600}) {
                for (QLabel* label : {own.get(), &plain}) {
                    label->setText(verdictOf(words));
                    label->resize(width, label->heightForWidth(width));
                }
                QCOMPARE(own->height(), plain.height());
                QCOMPARE(own->grab().toImage(), plain.grab().toImage());
            }
        }
        const QImage unselected = own->grab().toImage();
        own->setSelection(0, 9);
        QCOMPARE(own->selectedText(), "Certified");
        QVERIFY(own->grab().toImage() != unselected);
    }

    void aColumnIsAsTallAsItsText() {
        QWidget window;
        QLabel* first = makeChangingText();
        QLabel* second = makeChangingText();
        QWidget* column = makeSteadyColumn({first, second}, 1);
        auto* layout = new QVBoxLayout(&window);
        layout->addWidget(column);
        layout->addStretch();
        window.resize(300, 500);
        window.show();
        second->setText(verdictOf(1));
        for (const auto& [words, width] : {std::pair{0, 300}, {40, 300}, {40, 600}, {41, 300}, {2, 300}}) {
            first->setText(verdictOf(words));
            window.resize(width, 500);
            const auto needed = [&](const QLabel* label) { return label->heightForWidth(column->width()); };
            QTRY_COMPARE(column->height(), needed(first) + 1 + needed(second));
            QTRY_COMPARE(second->geometry(), QRect(0, needed(first) + 1, column->width(), needed(second)));
        }
        second->hide();
        QTRY_COMPARE(column->height(), first->height());
    }
};

HALFSPACE_TEST(ChangingTextTest)

} // namespace halfspace

#include "changing_text_test.moc"

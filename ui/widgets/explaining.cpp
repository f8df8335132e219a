#include "ui/widgets/explaining.h"

#include "ui/charts/figure_view.h"
#include "ui/charts/layout/mark_shapes.h"
#include "ui/widgets/glossary.h"
#include "ui/widgets/widgets.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDialog>
#include <QHeaderView>
#include <QHelpEvent>
#include <QLineEdit>
#include <QTableView>
#include <QTextBrowser>
#include <QTextDocumentFragment>
#include <QToolTip>

#include <algorithm>

namespace halfspace {

namespace {

constexpr size_t mostTermsInTooltip = 7;

using Terms = std::vector<const GlossaryEntry*>;

/// Text that a widget shows, and where.
struct ShownText {
    QString text;
    QRect place;
};

std::vector<ShownText> textsOfFigure(FigureView& view) {
    const Layout& layout = view.figureLayout();
    std::vector<Caption> captions = layout.furniture.captions;
    for (size_t i = 0; i < layout.frames.size(); ++i) {
        const Drawing drawing = drawPlot(view.figure().plots[i], layout.frames[i], layout.look);
        captions.insert(captions.end(), drawing.captions.begin(), drawing.captions.end());
    }
    std::vector<ShownText> texts;
    texts.reserve(captions.size());
    for (const Caption& caption : captions)
        texts.push_back({caption.text, caption.box.toAlignedRect().adjusted(-4, -2, 4, 2)});
    return texts;
}

/// Of the part that lies in the table's viewport, or in a header's.
std::vector<ShownText> textsOfItems(const QAbstractItemView& view) {
    std::vector<ShownText> texts;
    const QAbstractItemModel& model = *view.model();
    const auto* header = qobject_cast<const QHeaderView*>(&view);
    for (int i = 0; header != nullptr && header->orientation() == Qt::Horizontal && i < header->count(); ++i)
        texts.push_back({model.headerData(i, Qt::Horizontal).toString(),
                         {header->sectionViewportPosition(i), 0, header->sectionSize(i), header->height()}});
    for (int row = 0; header == nullptr && row < std::min(model.rowCount(), 100); ++row) {
        for (int column = 0; column < std::min(model.columnCount(), 20); ++column)
            texts.push_back(
                {model.index(row, column).data().toString(), view.visualRect(model.index(row, column))});
    }
    return texts;
}

std::vector<ShownText> textsOf(QWidget& widget) {
    if (auto* figure = qobject_cast<FigureView*>(&widget))
        return textsOfFigure(*figure);
    const auto* items = qobject_cast<QAbstractItemView*>(widget.parentWidget());
    if (items != nullptr && items->viewport() == &widget && items->model() != nullptr &&
        (items->inherits("QTableView") || items->inherits("QHeaderView")))
        return textsOfItems(*items);
    if (qobject_cast<QLineEdit*>(&widget) != nullptr) // the user's own
        return {};
    QString text = widget.property(widget.inherits("QComboBox") ? "currentText" : "text").toString();
    if (const auto* label = qobject_cast<QLabel*>(&widget);
        label != nullptr && label->textFormat() != Qt::PlainText)
        text = QTextDocumentFragment::fromHtml(text).toPlainText();
    // A lone symbol that has a tooltip of its own, such as a rule's parameter, means what that says.
    if (text.size() <= 2 && !widget.toolTip().isEmpty())
        return {};
    return {{text, widget.rect()}};
}

/// In the widget and all that is visible inside it.
Terms termsShownIn(QWidget& widget) {
    QString all;
    for (QWidget* each : QList<QWidget*>{&widget} + widget.findChildren<QWidget*>()) {
        if (each->isVisible())
            all += textShownBy(*each);
    }
    return termsIn(all);
}

QString entriesAsHtml(const Terms& terms) {
    QString html;
    for (const GlossaryEntry* entry : terms)
        html += "<p style='margin:4px 0'><b>" + entry->term.toHtmlEscaped() +
                "</b>: " + entry->meaning.toHtmlEscaped() + "</p>";
    return html;
}

QString ownTooltip(const QWidget& widget) {
    const QString tip = widget.toolTip();
    return tip.isEmpty() || Qt::mightBeRichText(tip) ? tip : "<p>" + tip.toHtmlEscaped() + "</p>";
}

class HoverExplainer : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() != QEvent::ToolTip || !watched->isWidgetType())
            return false;
        auto& widget = *static_cast<QWidget*>(watched);
        if (widget.window()->windowType() == Qt::ToolTip) // it would become its own parent
            return false;
        const auto& help = *static_cast<QHelpEvent*>(event);
        const QString explanation = explanationAt(widget, help.pos());
        if (!explanation.isEmpty())
            QToolTip::showText(help.globalPos(), explanation, &widget,
                               {help.pos() - QPoint(30, 15), QSize(60, 30)}, 120'000);
        return !explanation.isEmpty();
    }
};

} // namespace

void explainOnHover(QWidget& window) {
    qApp->installEventFilter(new HoverExplainer(&window));
}

QString textShownBy(QWidget& widget) {
    QString all;
    for (const ShownText& shown : textsOf(widget))
        all += shown.text + '\n';
    return all;
}

QString explanationAt(QWidget& widget, QPoint place) {
    QString text;
    for (const ShownText& shown : textsOf(widget))
        text += shown.place.contains(place) ? shown.text + '\n' : "";
    Terms terms = termsIn(text);
    if (terms.empty())
        return {};
    const bool isAbridged = terms.size() > mostTermsInTooltip;
    terms.resize(std::min(terms.size(), mostTermsInTooltip));
    QString own = ownTooltip(widget);
    if (const auto* table = qobject_cast<QTableView*>(widget.parentWidget());
        table != nullptr && own.isEmpty())
        own = table->indexAt(place).data(Qt::ToolTipRole).toString();
    return "<qt>" + own + (own.isEmpty() ? "" : "<hr>") + entriesAsHtml(terms) +
           (isAbridged ? "<p>Shift+F1 explains the rest.</p>" : "");
}

void showGlossary(QWidget& window) {
    QWidget* const focus = window.focusWidget();
    Terms all;
    all.reserve(glossary().size());
    for (const GlossaryEntry& entry : glossary())
        all.push_back(&entry);
    const std::array<std::pair<QString, Terms>, 3> parts{
        {{"At the focus", focus != nullptr ? termsShownIn(*focus) : Terms()},
         {"In view", termsShownIn(window)},
         {"Elsewhere", all}}};
    const QString tip = focus != nullptr ? ownTooltip(*focus) : QString();

    auto* dialog = new QDialog(&window);
    dialog->setWindowTitle("Words and symbols");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    auto* search = new QLineEdit;
    search->setPlaceholderText("Find a word or symbol");
    search->setAccessibleName(search->placeholderText());
    auto* sheet = new QTextBrowser;
    sheet->setAccessibleName("Words and symbols");
    sheet->setFrameShape(QFrame::NoFrame);
    sheet->document()->setDocumentMargin(12);
    const auto fill = [parts, tip, sheet](const QString& wanted) {
        QString html;
        Terms listed;
        for (auto [heading, terms] : parts) {
            const QString lead = html.isEmpty() && heading == parts[0].first && wanted.isEmpty() ? tip : "";
            std::erase_if(terms, [&](const GlossaryEntry* entry) {
                return std::find(listed.begin(), listed.end(), entry) != listed.end() ||
                       !(entry->term.contains(wanted, Qt::CaseInsensitive) ||
                         (wanted.size() > 2 && entry->meaning.contains(wanted, Qt::CaseInsensitive)));
            });
            listed.insert(listed.end(), terms.begin(), terms.end());
            if (!terms.empty() || !lead.isEmpty())
                html += "<h3>" + heading + "</h3>" + lead + entriesAsHtml(terms);
        }
        sheet->setHtml(html.isEmpty() ? "<p>No entry has that word.</p>" : html);
    };
    fill({});
    QObject::connect(search, &QLineEdit::textChanged, sheet,
                     [fill](const QString& text) { fill(text.trimmed()); });
    QVBoxLayout* column = makeColumn(dialog, 6);
    column->addWidget(search);
    column->addWidget(sheet);
    dialog->resize((QSize(46, 44) * Theme::instance().look().em).boundedTo(window.size() - QSize(20, 40)));
    dialog->show();
    sheet->setFocus();
}

} // namespace halfspace

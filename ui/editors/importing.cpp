#include "ui/editors/importing.h"

#include "core/import/import.h"
#include "core/text/text_file.h"
#include "ui/editors/wait.h"
#include "ui/widgets/widgets.h"

#include <QApplication>
#include <QMenu>

namespace halfspace {
namespace {

/// Makes the edit on a copy, since a new plant is fitted, which can take long. Returns its notes.
QStringList editWhileWaiting(Workspace& workspace, const QString& what,
                             const std::function<QStringList(Scenario&, const Job*)>& change) {
    Scenario changed = workspace.scenario();
    QStringList notes;
    Wait("Fitting the scenario to the plant…").run([&](Job& job) { notes = change(changed, &job); });
    workspace.document().edit(what, [&](Scenario& scenario) { scenario = changed; });
    workspace.workbench().setDraftFault({});
    return notes;
}

void takeLoop(Workspace& workspace, const std::vector<LoopReading>& loops, std::size_t index) {
    const QStringList notes = editWhileWaiting(workspace, "import", [&](Scenario& scenario, const Job* job) {
        return pasteLoop(scenario, loops[index], job);
    });
    announceImport(workspace, loops, index, notes);
}

void offerReadings(Workspace& workspace, const std::vector<LoopReading>& loops, std::size_t taken,
                   const QStringList& notes) {
    auto* menu = new QMenu(QApplication::activeWindow());
    menu->setObjectName("readings");
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (std::size_t i = 0; i < loops.size(); ++i) {
        QAction* action =
            menu->addAction(withoutMnemonic(loops[i].label), &workspace, [&workspace, loops, i] {
                workspace.attempt([&] { takeLoop(workspace, loops, i); });
            });
        action->setCheckable(true);
        action->setChecked(i == taken);
    }
    announceImport(workspace, loops, taken, notes); // the offer stands if nothing is chosen
    const QWidget* button = QApplication::focusWidget();
    const bool byKeyboard = button != nullptr && QApplication::widgetAt(QCursor::pos()) == nullptr;
    menu->popup(byKeyboard ? button->mapToGlobal(button->rect().bottomLeft()) : QCursor::pos());
}

void pasteFrom(Workspace& workspace, const std::function<std::vector<LoopReading>()>& readLoops,
               const std::function<QString()>& readText, PasteTarget target) {
    try {
        std::vector<LoopReading> loops;
        Wait("Reading…").run([&](Job& /*job*/) { loops = readLoops(); });
        if (!loops.empty()) {
            const auto take = [&workspace, loops] {
                workspace.attempt([&] { takeLoop(workspace, loops, 0); });
            };
            if (loops[0].unreadGain.isEmpty())
                takeLoop(workspace, loops, 0);
            else
                emit workspace.noticed({"Nothing was changed. " + loops[0].unreadGain + '.', true,
                                        "Take the plant with an LQR gain", take});
            return;
        }
        const QStringList notes =
            editWhileWaiting(workspace, "paste", [&](Scenario& scenario, const Job* job) {
                return pasteMatrices(scenario, readText(), target, job);
            });
        emit workspace.noticed({notes.join(' ')});
    } catch (const InputError& error) {
        emit workspace.noticed({QString("Nothing was changed. ") + error.what(), true});
    } catch (const Cancelled&) {
        workspace.reportFailure(std::current_exception());
    }
}

} // namespace

void pasteText(Workspace& workspace, const QString& text, PasteTarget target) {
    pasteFrom(
        workspace, [&] { return readLoops(text); }, [&] { return text; }, target);
}

void pasteFile(Workspace& workspace, const QString& path, PasteTarget target) {
    pasteFrom(
        workspace, [&] { return readLoopsInFile(path); }, [&] { return readTextFile(path); }, target);
}

void announceImport(Workspace& workspace, const std::vector<LoopReading>& loops, std::size_t taken,
                    const QStringList& notes) {
    constexpr qsizetype room = 330;
    workspace.setDesignChoices(loops[taken].design);
    Notice notice{notes.value(0), !loops[taken].unreadGain.isEmpty()};
    for (qsizetype i = 1;
         i < notes.size() && (notice.text.size() + notes[i].size() < room || i <= loops[taken].notes.size());
         ++i)
        notice.text += ' ' + notes[i];
    if (loops.size() > 1) {
        notice.actionText = QString("Choose among %1 readings…").arg(loops.size());
        notice.action = [&workspace, loops, taken, notes] { offerReadings(workspace, loops, taken, notes); };
    }
    emit workspace.noticed(notice);

    // The notice describes this scenario, so an edit or an undo takes it away, unless another has replaced
    // it.
    auto* watcher = new QObject(&workspace);
    QObject::connect(&workspace.document(), &Document::changed, watcher,
                     [&workspace] { emit workspace.noticed({}); });
    QObject::connect(&workspace, &Workspace::noticed, watcher, [&workspace, watcher] {
        QObject::disconnect(&workspace.document(), nullptr, watcher, nullptr);
        watcher->deleteLater();
    });
}

} // namespace halfspace

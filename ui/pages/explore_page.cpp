#include "ui/pages/map_controls.h"
#include "ui/pages/map_input.h"
#include "ui/pages/pages.h"

namespace halfspace {

QWidget* makeExplorePage(Workspace& workspace) {
    auto* map = new FigureCard(workspace, "map");
    auto* angles = new FigureCard(workspace, "angle-map");
    auto* bifurcation = new FigureCard(workspace, "bifurcation");
    steerFromMap(workspace, *map);
    steerFromBifurcation(workspace, *bifurcation);

    auto* cards = new CardGrid;
    cards->add(map, {0, 0, 3, 2});
    cards->add(bifurcation, {3, 0, 2, 1});
    cards->add(angles, {3, 1, 2, 1});
    auto followStates = [&workspace, cards, angles, wasPlanar = true]() mutable {
        const bool isPlanar = figureKind("angle-map").whyNotFor(workspace.scenario()).empty();
        if (std::exchange(wasPlanar, isPlanar) != isPlanar)
            cards->setPresent(angles, isPlanar);
    };
    followStates();
    QObject::connect(&workspace.document(), &Document::changed, cards, followStates);

    auto* page = new QWidget;
    QVBoxLayout* column = makeColumn(page);
    column->addWidget(new MapControls(workspace));
    column->addWidget(cards, 1);
    return page;
}

} // namespace halfspace

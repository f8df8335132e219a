#include "core/study/energy.h"
#include "core/text/table.h"
#include "ui/figures/builders.h"
#include "ui/figures/marks.h"

namespace halfspace {

namespace {

struct EnergyPart {
    const char* name;
    double MissionEnergy::*amount;
    double opacity;
};

constexpr std::array energyParts{EnergyPart{"Base", &MissionEnergy::baseMj, 0.14},
                                 EnergyPart{"Radio", &MissionEnergy::radioMj, 0.85},
                                 EnergyPart{"Checks", &MissionEnergy::checksMj, 0.45}};

void addBar(Plot& plot, size_t lane, Span extent, Style style, const QString& name) {
    const double y = -static_cast<double>(lane);
    if (extent.length() > 0 && std::isfinite(extent.to)) {
        const Points bar = rectangle(extent, {y - 0.22, y + 0.18});
        plot.still.push_back({Mark::Kind::Area, bar, style});
        plot.still.push_back({Mark::Kind::Curve, bar, style.with(Dash::Solid).sized(0.5).faded(1)});
        plot.still.push_back({Mark::Kind::Dots, {{extent.to, y}}, style.sized(0), name});
    }
}

} // namespace

Figure energyFigure(const Results& results, const View& /*view*/) {
    const Model& model = *results.study.model;
    const std::vector<MissionEnergy> energies = missionEnergies(*model.loop, model.scenario, *results.study);
    const std::vector<size_t> rules = model.visibleRules();
    const size_t baseline = baselineRule(model.scenario);
    const Judgement reference = judge(*model.loop, (*results.study)[baseline]);
    Plot mission{"Energy per mission", {"Energy (mJ)"}, laneAxis(rules.size())};
    Plot battery{"Missions per battery", {"Missions"}, laneAxis(rules.size())};

    for (size_t lane = 0; lane < rules.size(); ++lane) {
        const MissionEnergy& energy = energies[rules[lane]];
        const QString name = model.rules[rules[lane]].name;
        const Style style = model.style(rules[lane]);
        double sum = 0;
        for (const EnergyPart& part : energyParts) {
            addBar(mission, lane, {sum, sum + energy.*part.amount}, style.faded(part.opacity),
                   name + ", up to " + QString(part.name).toLower());
            sum += energy.*part.amount;
        }
        mission.still.push_back(laneName(0, lane, name + ": " + shown(sum, 3) + " mJ"));

        const Judgement judgement = judge(*model.loop, (*results.study)[rules[lane]]);
        QStringList facts{judgement.failure};
        if (judgement.works()) { // a mission that fails is none
            addBar(battery, lane, {0, energy.missions}, style.faded(0.6), name);
            const double gain = energy.missions / energies[baseline].missions - 1;
            facts = {shownCount(energy.missions),
                     rules[lane] == baseline ? "baseline" : gainText(gain, judgement, reference)};
            facts.removeAll(QString());
        }
        battery.still.push_back(laneName(0, lane, name + ": " + facts.join(", ")));
    }
    Figure figure{{mission, battery}, {}, 2};
    for (Plot& plot : figure.plots) {
        fitX(plot);
        plot.x.range.from = 0;
    }
    for (const EnergyPart& part : energyParts)
        figure.legend.push_back(
            {part.name, {.ink = Ink::Slate, .size = 0.5, .opacity = part.opacity}, false, false, true});
    return figure;
}

} // namespace halfspace

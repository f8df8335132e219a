#include "ui/pages/state_dragging.h"

#include "core/words/round_numbers.h"

#include <algorithm>

namespace halfspace {

void kickNow(Workspace& workspace) {
    if (!workspace.results().live || workspace.results().unstable) {
        emit workspace.noticed({"No rule is running, so there is nothing to kick."});
        return;
    }
    const double time = roundedToDigits(workspace.clock().time(), 6);
    workspace.clock().seek(time);
    workspace.document().edit("kick", [&](Scenario& scenario) {
        const Vector& x0 = scenario.run.x0;
        scenario.run.kicks.push_back({time, x0.isZero(0) ? Vector(Vector::Ones(x0.size())) : Vector(x0 / 2)});
    });
}

void togglePacket(Workspace& workspace, std::int64_t number) {
    const Stage<Playback>& live = workspace.results().live;
    const std::vector<std::int64_t>& dropped = workspace.scenario().run.network.drop;
    const bool isListed = std::ranges::count(dropped, number) > 0;
    const auto index = static_cast<size_t>(number - 1);
    const auto losesIt = [&](const Run& run) {
        return index < run.packets.size() && run.packets[index].fate == Packet::Fate::Lost;
    };
    if (!isListed && live && live.model->scenario.run == workspace.scenario().run &&
        std::ranges::any_of(live->runs(), losesIt)) {
        emit workspace.noticed({QString("Packet %1 is lost by chance, so a click cannot bring it back. A "
                                        "lower loss or another seed may.")
                                    .arg(number)});
        return;
    }
    workspace.document().edit(
        QString(isListed ? "bringing back packet %1" : "losing packet %1").arg(number),
        [&](Scenario& scenario) {
            std::vector<std::int64_t>& drop = scenario.run.network.drop;
            if (std::erase(drop, number) == 0)
                drop.insert(std::ranges::find_if(drop, [&](std::int64_t other) { return other > number; }),
                            number);
        });
}

} // namespace halfspace

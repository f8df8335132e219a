#include <core/scenario/scenario.h>
#include <core/sim/simulate.h>
#include <iostream>

int main() {
    using namespace halfspace;
    const Scenario paper = makeScenario({Matrix{{0, 1}, {-2, 3}}, Vector::Unit(2, 1)}, Matrix{{-1, 4}});
    const Run run = simulate(makeLoop(paper), {"directional", {{"sigma", 0.1}}}, {Vector{{4.0, 3.0}}, 50});
    std::cout << run.events << " events\n";
}

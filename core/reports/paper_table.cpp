#include "core/reports/paper_table.h"

#include "core/files/scenario_reader.h"

namespace halfspace {

void addPaperColumn(Table& table, const Scenario& scenario) {
    static const Scenario paper = loadScenario("example:paper-table").scenario;
    Scenario reworded = scenario; // its words change no number
    reworded.title = paper.title;
    reworded.notes = paper.notes;
    if (!(reworded == paper))
        return;
    const QStringList printed{"82.0 ± 0.4;  13.43 ± 9.78;  14.66", "85.7 ± 0.6;  27.79 ± 18.59;  29.07",
                              "145.3 ± 5.2;  15.14 ± 10.56;  17.32"};
    table.header << "Published (events; J; total)";
    for (qsizetype rule = 0; rule < printed.size(); ++rule)
        table.rows[rule] << printed[rule];
}

} // namespace halfspace

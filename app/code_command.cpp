#include "app/code_command.h"

#include "core/codegen/c_header.h"
#include "core/files/atomic_file.h"

#include <QJsonArray>

namespace halfspace {

Report runCode(const Arguments& arguments) {
    const ScenarioReading reading = readScenarioArgument(arguments);
    const int number = std::max(1, arguments.rule);
    const auto rule = static_cast<size_t>(number - 1);
    const CHeader header = makeCHeader(reading.scenario, rule);
    writeAtomically(arguments.output, header.text);

    Report report{{{"output", arguments.output},
                   {"rule", number},
                   {"kind", qt(reading.scenario.rules[rule].kind)},
                   {"works", header.works},
                   {"notes", QJsonArray::fromStringList(QStringList{header.trial} + header.notes)}},
                  {},
                  reading.notes + header.notes};
    if (!header.works)
        report.remarks << header.trial;
    report.table.rows.append({QString("Wrote rule %1 (").arg(number) + qt(ruleName(reading.scenario, rule)) +
                              ") and " + header.controller + " to " + arguments.output + '.'});
    if (header.works)
        report.table.rows.append({header.trial});
    return report;
}

} // namespace halfspace

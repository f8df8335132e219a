#include "core/import/script/script_reader.h"

#include "core/base/limits.h"
#include "core/import/evaluation/patterns.h"
#include "core/import/evaluation/value.h"
#include "core/import/script/loop_builder.h"
#include "core/import/script/ranking.h"

namespace halfspace {
namespace script {
namespace {

Program programOf(const QString& source, Dialect dialect) {
    if (source.size() > limits::textBytes)
        text::refuseText(
            QString("The text is longer than %1 MB, which is the limit").arg(limits::textBytes >> 20));
    QString plain = source;
    plain.replace("\r\n", "\n")
        .replace(u'\r', u'\n')
        .replace(u'\u00a0', u' ')
        .replace(u'\u3000', u' ')
        .remove(u'\ufeff');
    try {
        Program program = readProgram(plain.toStdString(), dialect);
        program.mentionsDiscreteTime = mentionsDiscreteTime(source);
        return program;
    } catch (const formula::SyntaxError& error) {
        throw Fault::of(error);
    }
}

std::vector<LoopReading> loopsOf(const Program& program, double period) {
    constexpr std::size_t mostPlants = 6;
    Slicer slicer(program);
    const Survey survey = surveyOf(slicer);
    std::vector<Candidate> candidates = findCandidates(slicer, survey);
    for (Candidate& candidate : candidates)
        candidate.period = period != 0 ? period : candidate.period;
    candidates = ranked(std::move(candidates), slicer);
    std::vector<LoopReading> readings;
    for (std::size_t i = 0; i < std::min(mostPlants, candidates.size()); ++i) {
        try {
            for (LoopReading& reading : readingsOf(slicer, survey, candidates[i]))
                readings.push_back(std::move(reading));
        } catch (const Fault&) {
            if (i == 0)
                throw;
        }
    }
    return readings;
}

template <class Read>
auto reportingFaults(Read read) {
    try {
        return read();
    } catch (const Fault& fault) {
        if (fault.name.isEmpty() && fault.line == 0)
            throw fault.toInputError();
        throw InputError(((fault.name.isEmpty() ? "The plant" : fault.name.left(40)) +
                          " cannot be read: " + fault.inScript() + '.')
                             .toStdString());
    }
}

} // namespace
} // namespace script

using namespace script;

std::vector<LoopReading> readLoopsOfScript(const QString& source, formula::Dialect dialect) {
    return reportingFaults([&] { return loopsOf(programOf(source, dialect), 0); });
}

std::vector<LoopReading> readLoopsOfValues(const std::vector<GivenValue>& values, double period,
                                           bool mentionsDiscreteTime) {
    Program program{Dialect::Matlab, {}};
    program.mentionsDiscreteTime = mentionsDiscreteTime;
    Routine& routine = program.routines.emplace_back();
    for (const GivenValue& given : values) {
        const Value value = text::deferringFaults([&] {
            if (!given.whyUnread.isEmpty())
                text::refuse(given.whyUnread);
            text::checkSize(given.value.rows(), given.value.cols());
            return text::checkedFinite({given.value, given.flat ? Value::Shape::Flat : Value::Shape::Grid});
        });
        if (!given.name.isEmpty() && given.name != everyName.c_str())
            routine.define(
                {.kind = Definition::Kind::Given, .name = given.name.toStdString(), .given = value});
    }
    return reportingFaults([&] { return loopsOf(program, period); });
}

MatrixReading readMatrixOrScript(const QString& source, const QString& name) {
    try {
        return readMatrix(source, name);
    } catch (const InputError& refusal) {
        if (!source.contains(u'=') || !isPureCode(source))
            throw;
        return reportingFaults([&] {
            const Program program = programOf(source, dialectOfScript(source));
            Slicer slicer(program);
            if (program.routines.front().end() < 2 || !slicer.knows(slicer.top().end(), name.toStdString()))
                throw InputError(refusal);
            try {
                const Traced traced = slicer.valueOf(slicer.top().end(), name.toStdString());
                const Value value = text::realNumbersOf(traced.value);
                return MatrixReading{value.entries, traced.notes, name, value.shape == Value::Shape::Flat};
            } catch (Fault& fault) {
                fault.name = name;
                throw;
            }
        });
    }
}

formula::Dialect dialectOfScript(const QString& source) {
    static const text::Pattern python(
        R"(^[ \t]{0,40}+(?:>>> |import \w|from [\w.]{1,99}+ import |def \w{1,99}+\(|class \w{1,99}+[(:])|^[^%\n]{0,200}?\b(?:np|numpy)\.\w{1,30}+\()");
    static const text::Pattern nestedList(
        R"(= ?\[\s{0,99}+\[[^\[\];]{1,2000}+\],\s{0,99}+\[[^;]{0,4000}?\]\s{0,99}+\])");
    static const text::Pattern matlab(R"(^ {0,40}+%|\[[^\[\]\n]{0,200};|^ {0,40}+(?:end|clc|clear)\b)");
    const QString start = source.left(200'000);
    return python.isIn(start) || (nestedList.isIn(start) && !matlab.isIn(start)) ? Dialect::Python
                                                                                 : Dialect::Matlab;
}

bool isPureCode(const QString& source) {
    try {
        return !programOf(source, dialectOfScript(source)).hasPrintedNumbers;
    } catch (const Fault&) {
        return false;
    }
}

bool mentionsDiscreteTime(const QString& source) {
    static const text::Pattern words(
        R"((?i:discret|diskret|\bdlqr|\bi?dare\b|\(k ?\+ ?1\)|\[k ?\+ ?1\])|离散)");
    return words.isIn(source);
}

} // namespace halfspace

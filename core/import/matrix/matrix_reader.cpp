#include "core/import/matrix/matrix_reader.h"

#include "core/base/limits.h"
#include "core/import/evaluation/expression.h"
#include "core/import/evaluation/patterns.h"
#include "core/import/matrix/comments.h"
#include "core/import/matrix/latex.h"
#include "core/import/matrix/number_format.h"
#include "core/import/matrix/right_side.h"
#include "core/import/matrix/statements.h"
#include "core/import/matrix/tall_brackets.h"
#include "core/import/matrix/typography.h"
#include "core/words/wording.h"

#include <QRegularExpression>

#include <algorithm>

namespace halfspace {
namespace text {
namespace {

Dialect dialectOf(const QString& source) {
    static const Pattern python(
        R"(\b(?:np|numpy|sp|sympy|torch|jnp|math)\.\w|^ ?import \w|^from \w++ import|)"
        R"(>>>|\b(?:array|[mM]atrix|tensor)\(\s*+[\[(\d])");
    static const Pattern julia(R"(julia>|^ ?using [A-Z]|\b(?:Diagonal|diagm)\(|(?:Matrix|Vector)\{)");
    static const Pattern mathematica(R"(\{\s*+[-{\d]|\b(?:IdentityMatrix|DiagonalMatrix|Sqrt)\[)");
    if (looksLikeLatex(source))
        return Dialect::Latex;
    if (julia.isIn(source))
        return Dialect::Julia;
    if (python.isIn(source))
        return Dialect::Python;
    return mathematica.isIn(source) ? Dialect::Mathematica : Dialect::Matlab;
}

/// The text in one notation, without comments. Sets the dialect.
QString cleaned(const QString& source, Context& context) {
    static const Pattern pythonContinuation(R"(^\.\.\.(?::| (?= ?\S)))");
    static const Pattern juliaIdentity(R"(\bMatrix(?:\{\w++\})?\((?:1(?:\.0)?)?I, ?)");
    static const Pattern matrixString(R"re(\b(?:matrix|mat)\((['"])([-+.,;eE\d ]++)\1\))re");
    constexpr qsizetype mostCharacters = 3'000'000;
    constexpr qsizetype mostLines = 60'000;
    if (source.size() > limits::textBytes)
        refuseText(QString("The text is longer than %1 MB, which is the limit").arg(limits::textBytes >> 20));
    QString result = withoutComments(plainCharacters(source));
    while (result.endsWith(u"\n\n"))
        result.chop(1);
    if (result.size() > mostCharacters || result.count(u'\n') > mostLines)
        refuseTooLong();
    context.dialect = dialectOf(result);
    result = plainNotation(result, context);
    if (context.dialect == Dialect::Latex)
        return joinPowersOfTen(translateLatex(result, context));
    if (result.contains(u">>>") || result.contains(u"In ["))
        result = pythonContinuation.replace(QString(result).replace("\n ...:", "\n...:"), " ");
    result = juliaIdentity.replace(result, "eye(");
    result = matrixString.replace(result,
                                  [](const Match& found) { return "matrix([" + found.captured(2) + ";])"; });
    return joinPowersOfTen(flattenTallBrackets(joinContinuedLines(result), context));
}

/// Consoles repeat an assigned value, rounded.
bool isEcho(const Matrix& printed, const Matrix& assigned) {
    return printed.size() == assigned.size() &&
           (printed.rows() == assigned.rows() || printed.rows() == printed.size()) &&
           (printed.reshaped() - assigned.reshaped()).cwiseAbs().maxCoeff() <=
               1e-4 * assigned.cwiseAbs().maxCoeff();
}

class BlockReader {
public:
    explicit BlockReader(QStringList wanted) : wanted_(std::move(wanted)) {}

    std::vector<MatrixReading> read(const QString& source) {
        const std::vector<Statement> statements = splitStatements(cleaned(source, context_), context_);
        const QStringList sharedNotes = std::exchange(context_.notes, {});
        for (const Statement& statement : statements) {
            try {
                refuseIfItNeedsAFaulty(statement);
                readStatement(statement, &statement == &statements.back());
                faulty_.erase(statement.name);
            } catch (Fault& fault) {
                if (fault.name.isEmpty())
                    fault.name = statement.name;
                if (statement.name.isEmpty() || wanted_.isEmpty() || isWanted(statement.name))
                    throw;
                setAside(statement.name, fault);
            }
        }
        const bool found = std::any_of(readings_.begin(), readings_.end(),
                                       [&](const MatrixReading& reading) { return isWanted(reading.name); });
        if (!found && !faulty_.empty())
            throw Fault(faulty_.begin()->second);
        for (const auto& [name, reason] : skipped_) {
            if (!found && isWanted(name)) // no other matrix may stand in for it
                refuseText(reason.chopped(1));
        }
        if (readings_.empty())
            refuseText(skipped_.empty() ? "The text holds no numbers" : skipped_.begin()->second.chopped(1));
        resolveUnnamed();
        noteSkipped();
        for (MatrixReading& reading : readings_)
            reading.notes = sharedNotes + reading.notes;
        return std::move(readings_);
    }

private:
    bool isWanted(const QString& name) const {
        return wanted_.contains(plainName(name.section(u'.', -1)), Qt::CaseInsensitive);
    }

    void noteSkipped() {
        QStringList& notes = readings_.back().notes;
        QStringList others;
        for (const auto& [name, reason] : skipped_) {
            if (!wanted_.isEmpty() && !isWanted(name))
                others.append(name);
            else if (!notes.contains(reason))
                notes.append(reason);
        }
        if (!others.isEmpty())
            notes.append("Skipped, as they are no real matrices: " + quoted(others.join(", ")) + '.');
    }

    void setAside(const QString& name, const Fault& fault) {
        faulty_.insert_or_assign(name, fault);
        context_.notes.clear();
        std::erase_if(readings_,
                      [&](const MatrixReading& earlier) { return earlier.name == name.section(u'.', -1); });
        skipped_[name] = quoted(name + " =") + " was skipped, as it gives no real matrix.";
    }

    /// Otherwise an older value of that name, or a constant, would silently stand in.
    void refuseIfItNeedsAFaulty(const Statement& statement) {
        const QString& body = statement.body;
        for (const auto& [name, fault] : faulty_) {
            context_.spend(body.size());
            for (qsizetype at = body.indexOf(name); at >= 0 && !statement.computed;
                 at = body.indexOf(name, at + 1)) {
                if (!isNamePart(charAt(body, at - 1)) && !isNamePart(charAt(body, at + name.size())))
                    throw Fault(fault);
            }
        }
    }

    void readStatement(const Statement& statement, bool last) {
        // A structure's field, as in plant.A, goes by its own name.
        const QString name = statement.name.section(u'.', -1);
        const auto forget = [&] {
            return !name.isEmpty() && std::erase_if(readings_, [&](const MatrixReading& earlier) {
                                          return earlier.name == name;
                                      }) > 0;
        };
        if (statement.computed || (statement.body.trimmed().isEmpty() && !last)) {
            forget();
            context_.variables.erase(statement.name);
            skipped_[name] = statement.computed
                                 ? quoted(statement.body) + " was skipped, as its result is not in the text."
                                 : quoted(name + " =") + " was skipped, as no numbers follow it.";
            return;
        }
        const Value value = readRightSide(statement.body, !name.isEmpty(), context_);
        MatrixReading reading{value.entries, std::exchange(context_.notes, {}), name,
                              value.shape == Value::Shape::Flat};
        if (name.isEmpty() && !readings_.empty() && !readings_.back().name.isEmpty() &&
            isEcho(value.entries, readings_.back().value))
            return;
        if (forget())
            reading.notes.append(name + " is given more than once; its last value was taken.");
        skipped_.erase(name);
        if (!name.isEmpty())
            context_.variables[statement.name] = value;
        readings_.push_back(std::move(reading));
    }

    /// A matrix without a name stands alone, or after the numbers that it uses.
    void resolveUnnamed() {
        if (readings_.size() == 1 && readings_[0].name == "ans")
            readings_[0].name.clear();
        const auto isUnnamed = [](const MatrixReading& reading) { return reading.name.isEmpty(); };
        if (readings_.size() == 1 || std::none_of(readings_.begin(), readings_.end(), isUnnamed))
            return;
        const auto isParameter = [&](const MatrixReading& reading) {
            return !isUnnamed(reading) && reading.value.size() == 1;
        };
        if (!std::all_of(readings_.begin(), readings_.end() - 1, isParameter))
            refuseText(
                "The text holds several matrices, and one has no name; write each as in A = [0 1; -2 3]");
        readings_.back().notes.append("The named numbers before the matrix were used only to work it out.");
        readings_.erase(readings_.begin(), readings_.end() - 1);
    }

    QStringList wanted_;
    Context context_;
    std::vector<MatrixReading> readings_;
    std::map<QString, Fault> faulty_;
    std::map<QString, QString> skipped_; ///< why, by name
};

} // namespace
} // namespace text

QString plainName(const QString& name) {
    return name.normalized(QString::NormalizationForm_KC).remove(u'_');
}

std::vector<MatrixReading> readMatrices(const QString& text, const QStringList& wanted) {
    try {
        return text::BlockReader(wanted).read(text);
    } catch (const text::Fault& fault) {
        throw fault.toInputError();
    }
}

MatrixReading readMatrix(const QString& text, const QString& name) {
    std::vector<MatrixReading> readings =
        readMatrices(text, name.isEmpty() ? QStringList() : QStringList{name});
    const auto named = std::find_if(readings.begin(), readings.end(), [&](const MatrixReading& reading) {
        return plainName(reading.name) == name;
    });
    if (named != readings.end() && readings.size() > 1 && !name.isEmpty()) {
        MatrixReading chosen = *named;
        for (const MatrixReading& reading : readings)
            chosen.notes += reading.notes;
        chosen.notes.append("Of the text's assignments, that to " + name + " was taken.");
        chosen.notes.removeDuplicates();
        return chosen;
    }
    MatrixReading last = std::move(readings.back());
    readings.pop_back();
    if (readings.empty())
        return last;
    QStringList names;
    bool parametersOnly = last.value.size() > 1;
    for (const MatrixReading& reading : readings) {
        names.append(reading.name);
        last.notes += reading.notes;
        parametersOnly = parametersOnly && reading.value.size() == 1;
    }
    if (!parametersOnly)
        throw InputError(("One matrix is expected here, but the text holds several: " +
                          text::quoted(names.join(", ") + ", " + last.name) + '.')
                             .toStdString());
    last.notes.append("The named numbers before the matrix were used only to work it out.");
    last.notes.removeDuplicates();
    return last;
}

double readNumber(const QString& text) {
    constexpr qsizetype longest = 2000;
    try {
        if (text.size() > longest)
            text::refuseEntry("is too long to be one number");
        if (text.contains(u'%'))
            text::refuseEntry("has a percent sign; write 5% as 0.05");
        text::Context context;
        QString cell = text::cleaned(text, context).trimmed();
        if (cell.startsWith(u'='))
            cell.remove(0, 1);
        if (cell.isEmpty())
            text::refuseEntry("is empty");
        // In a cell that is typed, "1 500" is more likely two numbers than one.
        static const text::Pattern spacedDigits(R"(\d \d)");
        text::NumberFormat format;
        format.observe(cell);
        const bool asIs = cell.contains(u'[') || spacedDigits.isIn(cell);
        const text::Value value = text::evaluate(asIs ? cell : format.plain(cell, context), context);
        if (!value.isSingle())
            text::refuseEntry("is not one number");
        return value.entries(0);
    } catch (const text::Fault& fault) {
        throw fault.toInputError();
    }
}

std::vector<double> readEntries(const QString& text) {
    static const QRegularExpression separators(R"([\s,;]+)");
    static const QRegularExpression wholeRange(R"(\A(\d{1,15})(?:(?::([1-9]\d{0,14}))?:(\d{1,15}))?\z)");
    static const QRegularExpression spacedColon(R"( ?: ?)");
    const QString list = text.simplified().replace(spacedColon, ":");
    const bool isBracketed = list.startsWith(u'[') && list.endsWith(u']');
    std::vector<double> entries;
    for (const QString& word :
         (isBracketed ? list.mid(1).chopped(1) : list).split(separators, Qt::SkipEmptyParts)) {
        const QRegularExpressionMatch range = wholeRange.match(word);
        const qint64 first = range.captured(1).toLongLong();
        const qint64 step = std::max<qint64>(1, range.captured(2).toLongLong());
        const qint64 last = range.hasCaptured(3) ? range.captured(3).toLongLong() : first;
        if (!range.hasMatch() || last < first) {
            const Matrix given = readMatrix(text).value;
            return {given.data(), given.data() + given.size()};
        }
        if (last > first && std::ssize(entries) + (last - first) / step >= qint64{limits::droppedPackets})
            throw InputError("The range " + word.toStdString() + " makes the list longer than the limit of " +
                             prettyCount(limits::droppedPackets) + ".");
        for (qint64 number = first; number <= last; number += step)
            entries.push_back(static_cast<double>(number));
    }
    return entries;
}

} // namespace halfspace

#include "core/import/matrix/statements.h"

#include "core/import/evaluation/patterns.h"

#include <algorithm>

namespace halfspace::text {
namespace {

/// Ends a statement for certain. Cleaned text has no such character of its own.
constexpr char16_t statementBreak = u'\f';

/// A command that is followed by its output is dropped for that output, unless it is an assignment.
QString withoutPrompts(const QString& source) {
    static const Pattern input(R"(\A ?(?:>>>?|-->|julia>|octave(?::\d++)?>|In ?\[\d++\]:=?|> (?=\p{L})) ?)");
    static const Pattern output(R"(\A ?(?:Out ?\[\d++\](?://\w++)?[:=]|\.\.\.:) ?)");
    static const Pattern summary(R"(\A(?:\[\d++ rows x \d++ columns\]|(?:Name: .*)?dtype: \w++|)"
                                 R"(Continuous-time state-space model\.|Model Properties)\z)");
    static const Pattern label(R"(\A ?([A-Za-z]\w?): ?(?=\[|\z))");
    QStringList lines = source.split(u'\n');
    bool outputFollows = false;
    for (qsizetype i = lines.size(); i-- > 0;) {
        QString& line = lines[i];
        if (line.trimmed().isEmpty())
            continue;
        const Match prompt = input.match(line);
        if (prompt.hasMatch()) {
            line = line.sliced(prompt.capturedEnd());
            const bool complete = isBalanced(line);
            if (complete && outputFollows && !line.contains(u'='))
                line.clear();
            line = statementBreak + line + (complete ? QString(statementBreak) : QString());
        } else if (summary.isIn(line)) {
            line.clear();
        } else {
            line = label.replace(output.replace(line, ""),
                                 [](const Match& found) { return found.captured(1) + " = "; });
        }
        outputFollows = !prompt.hasMatch();
    }
    return lines.join(u'\n');
}

bool isIdleCommand(const QString& piece) {
    static const Pattern command(
        R"(\A(?:(?:clc|clear|clearvars|close|format|syms|pkg|hold|grid|figure)(?:[ ,][ ,a-zA-Z]*+)?\z|)"
        R"((?:import|using) [\w.]|from [\w.]++ import |(?:\w++\.)?(?:disp|display|print|println|pprint|fprintf|)"
        R"([xyz]label|title|legend|subplot|axis|grid|[xy]lim|set|stairs|semilog[xy]|savefig|tight_layout|)"
        R"(lsim|impulse|initial|bode|nyquist|pzmap|rlocus|pole|damp|)"
        R"(printf|show|figure|plot|step|eig|rank|size|set_printoptions|init_printing|Clear|ClearAll)[(\[]))");
    return command.isIn(piece) && isBalanced(piece);
}

bool isComputed(const QString& rightSide) {
    static const Pattern call(
        R"(\A\s*+(?:(?:\w++\.){0,3}+(?:ss|tf|zpk|StateSpace|lqr|dlqr|place|place_poles|acker|)"
        R"(care|icare|lyap|solve_continuous_are|eig|eigvals|ctrb|obsv|rank|)"
        R"(linspace|arange|c2d|symbols|lsim|initial|step)\(|['"]\p{L}{2}[\p{L} ]*+['"]))");
    return call.isIn(rightSide) && isBalanced(rightSide);
}

bool isProse(const QString& piece) {
    static const Pattern words(R"(\A\p{L}{2}[\p{L}\s,.:'-]*+\z)");
    return words.isIn(piece);
}

class StatementSplitter {
public:
    explicit StatementSplitter(Context& context) : context_(context) {}

    /// Takes the text up to a semicolon or a line end outside brackets.
    void addPiece(const QString& piece, QChar ending, const std::vector<qsizetype>& equalSigns) {
        static const Pattern control(R"(\A(?:for|while|if|elseif|elif|switch|function|def|class)[ (])");
        context_.spend(100);
        const QString bare = piece.trimmed();
        if (hasAssignments_ && control.isIn(bare) &&
            (!equalSigns.empty() || !isProse(bare) || bare.count(u' ') < 2))
            refuseText("Loops, conditions and functions cannot be read: " + quoted(bare));
        if (!equalSigns.empty())
            addAssignments(piece, equalSigns);
        else if (isIdleCommand(bare) || (onNameLine_ && isAssigned(bare)))
            open_ = false;
        else
            addText(piece);
        if (ending == statementBreak)
            open_ = false;
        else if (open_)
            statements_.back().body += ending;
    }

    void expectAssignments() { hasAssignments_ = true; }
    std::vector<Statement> finish() { return std::move(statements_); }

private:
    bool isAssigned(const QString& name) const {
        return !name.isEmpty() && std::any_of(statements_.begin(), statements_.end(),
                                              [&](const Statement& earlier) { return earlier.name == name; });
    }

    void start(const QString& name, const QString& body, bool computed = false) {
        constexpr std::size_t mostStatements = 500;
        if (statements_.size() == mostStatements)
            refuseText(
                QString("The text has more than %1 statements, which is the limit").arg(mostStatements));
        statements_.push_back({name, body, computed});
        const QStringView bare = QStringView(body).trimmed();
        open_ = !computed;
        onNameLine_ = !name.isEmpty() && !bare.isEmpty();
        closedByBracket_ = onNameLine_ && bracketStep(bare.back()) < 0;
        wasList_ = closedByBracket_ && bare.front() == u'[' && !bare.contains(u';');
    }

    /// Rows may follow the name's line, as in "A = 0 1" above "-2 3"; anything else is a new statement.
    void addText(const QString& piece) {
        const QChar first = charAt(QStringView(piece).trimmed(), 0);
        const bool continues = first == u'[' ? wasList_ : !closedByBracket_ && !first.isLetter();
        if (open_ && (first.isNull() || !onNameLine_ || continues))
            statements_.back().body += piece;
        else if (!first.isNull())
            start({}, piece);
    }

    void addAssignments(const QString& piece, const std::vector<qsizetype>& equalSigns) {
        static const Pattern outputs(R"(\A\s*+[\[(]?([\w~, ]++)[\])]?\s*+\z)");
        const Match names = outputs.match(piece.first(equalSigns[0]));
        const QString rightSide = piece.sliced(equalSigns[0] + 1).trimmed();
        static const Pattern call(R"(\A\w++\(.*\)\z)");
        const bool unpacks =
            names.captured(1).contains(u',') &&
            (piece.trimmed().startsWith(u'[') ? call.isIn(rightSide) : rightSide.startsWith("size("));
        if (equalSigns.size() == 1 && names.hasMatch() && (isComputed(rightSide) || unpacks)) {
            for (const QString& name : names.captured(1).replace(u',', u' ').split(u' ', Qt::SkipEmptyParts))
                start(name, piece, true);
            return;
        }
        QString name;
        qsizetype bodyStart = 0;
        for (const qsizetype sign : equalSigns) {
            const QString before = piece.sliced(bodyStart, sign - bodyStart);
            const auto [rest, next] = cutOffName(before);
            if (!name.isEmpty() && rest.trimmed().isEmpty())
                refuseText("Write each assignment on its own: " + quoted(piece));
            if (name.isEmpty())
                skipIntroduction(rest.trimmed(), piece);
            else
                start(name, rest);
            name = next;
            bodyStart = sign + 1;
        }
        start(name, piece.sliced(bodyStart));
    }

    /// Splits what precedes an equals sign into the text before the name, and the name.
    static std::pair<QString, QString> cutOffName(const QString& before) {
        qsizetype end = before.size();
        while (end > 0 && (before[end - 1].isSpace() || before[end - 1] == u':'))
            --end;
        qsizetype begin = end;
        while (isNamePart(charAt(before, begin - 1)) ||
               (charAt(before, begin - 1) == u'.' && charAt(before, begin - 2).isLetter()))
            --begin;
        const QChar lead = charAt(before, begin - 1);
        if (!charAt(before, begin).isLetter() || begin == end ||
            !(lead.isNull() || lead.isSpace() || isOneOf(lead, u",]")))
            refuseText("Only a whole matrix can be assigned, to a plain name, which " + quoted(before) +
                       " is not");
        return {before.first(begin), before.sliced(begin, end - begin)};
    }

    void skipIntroduction(const QString& words, const QString& piece) {
        if (words.isEmpty() || words == "const" || isIdleCommand(words))
            return;
        if (!isProse(words) || (words.endsWith(u',') && !words.contains(u' ')) || words.endsWith(u'-'))
            refuseText("Only one plain name can stand before “=”: " + quoted(piece));
        context_.note("The words " + quoted(words) + " were skipped.");
    }

    Context& context_;
    std::vector<Statement> statements_;
    bool hasAssignments_ = false;
    bool open_ = false;
    bool onNameLine_ = false;
    bool closedByBracket_ = false;
    bool wasList_ = false;
};

} // namespace

std::vector<Statement> splitStatements(const QString& source, Context& context) {
    static const Pattern declaresSeparator(R"(\A\s*+"?(?i:sep)=."?[,;\t]*+\n)");
    if (declaresSeparator.isIn(source))
        return {{{}, source}};
    const QString script = withoutPrompts(source) + u'\n';
    StatementSplitter splitter(context);
    if (script.contains(u'='))
        splitter.expectAssignments();
    std::vector<qsizetype> equalSigns;
    qsizetype start = 0;
    int depth = 0;
    bool inQuotes = false;
    for (qsizetype i = 0; i < script.size(); ++i) {
        const QChar c = script[i];
        inQuotes = c != u'\n' && inQuotes != (c == u'"');
        depth = std::max(0, depth + bracketStep(c));
        const bool outside = depth == 0 && !inQuotes;
        // A spreadsheet's formula starts its cell, and a row of these signs is a rule.
        const bool assigns = c == u'=' && i > start && !isOneOf(script[i - 1], u",=") &&
                             script[i + 1] != u'=' &&
                             !(script[i - 1] == u'\t' && !script[i + 1].isSpace() && script[i + 1] != u'[');
        if (outside && assigns) {
            equalSigns.push_back(i - start);
        } else if ((outside && (c == u';' || c == u'\n')) || c == statementBreak || i + 1 == script.size()) {
            splitter.addPiece(script.sliced(start, i - start), c, equalSigns);
            equalSigns.clear();
            start = i + 1;
        }
    }
    std::vector<Statement> statements = splitter.finish();
    // Without assignments, semicolons and blank cells at the start belong to the table.
    if (statements.size() == 1 && statements[0].name.isEmpty() &&
        QStringView(script).trimmed().startsWith(u';'))
        statements[0].body = script;
    if (statements.size() > 1) {
        std::erase_if(statements, [&](const Statement& statement) {
            const QString bare = statement.body.trimmed();
            const bool prose = statement.name.isEmpty() && isProse(bare) &&
                               (bare.contains(u' ') || bare.endsWith(u':') || bare == "and");
            if (prose)
                context.note("The words " + quoted(bare) + " were skipped.");
            return prose;
        });
    }
    return statements;
}

} // namespace halfspace::text

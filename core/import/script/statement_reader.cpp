#include "core/import/script/statement_reader.h"

#include "core/import/evaluation/patterns.h"

#include <algorithm>

namespace halfspace::script {
namespace {

using formula::Token;

std::string_view withoutMargins(std::string_view source) {
    source.remove_prefix(std::min(source.find_first_not_of(' '), source.size()));
    return source.substr(0, source.find_last_not_of(' ') + 1);
}

QString asQString(std::string_view source) {
    return QString::fromUtf8(source.data(), static_cast<qsizetype>(source.size()));
}

/// The name that an assignment replaces as a whole; p['m'] counts as p.m.
std::string wholeName(const Node& target) {
    if (target.kind == Node::Kind::Subscript && target.children.size() == 2 &&
        target.children[1].kind == Node::Kind::Text) {
        const std::string owner = wholeName(target.children[0]);
        return owner.empty() ? owner : owner + '.' + target.children[1].text;
    }
    return formula::dottedName(target);
}

bool isLiteral(const Node& node) {
    return node.kind == Node::Kind::Number || node.kind == Node::Kind::Matrix ||
           node.kind == Node::Kind::List ||
           ((node.kind == Node::Kind::Unary || node.kind == Node::Kind::Binary) &&
            isLiteral(node.children[0]));
}

} // namespace

std::vector<Token> tokensOf(std::string_view source, Dialect dialect) {
    try {
        return formula::tokenize(source, dialect);
    } catch (const formula::SyntaxError& error) {
        return formula::tokenize(source.substr(0, error.span.offset), dialect);
    }
}

std::vector<std::string_view> splitOutsideBrackets(std::string_view source, std::string_view separator,
                                                   Dialect dialect) {
    std::vector<std::string_view> pieces;
    std::size_t start = 0;
    int depth = 0;
    for (const Token& token : tokensOf(source, dialect)) {
        depth += token.bracketStep();
        if (depth == 0 && token.is(separator)) {
            pieces.push_back(withoutMargins(source.substr(start, token.span.offset - start)));
            start = token.span.end();
        }
    }
    pieces.push_back(withoutMargins(source.substr(start)));
    return pieces;
}

int StatementReader::addExpression(std::string_view source) const {
    Statement& statement = routine.statements.emplace_back(Statement{line, block});
    try {
        statement.value = formula::parse(source, {program.dialect}).root;
    } catch (const formula::SyntaxError& error) {
        statement.fault = Fault::of(error);
        statement.fault->line = line;
    }
    return routine.end() - 1;
}

void StatementReader::addUnknown(std::string_view names, const QString& reason) const {
    routine.statements.push_back({line, block});
    for (const Token& token : tokensOf(names, program.dialect)) {
        if (token.kind == Token::Kind::Name)
            routine.define({.kind = Definition::Kind::Unknown,
                            .name = std::string(token.spelling),
                            .time = routine.end() - 1,
                            .reason = asQString(token.spelling) + ' ' + reason});
    }
}

void StatementReader::addTarget(const Node& target, int output, int outputs, bool inPlace) const {
    Definition definition{.name = wholeName(target),
                          .time = routine.end() - 1,
                          .node = &target,
                          .output = output,
                          .outputs = outputs,
                          .inPlace = inPlace};
    if (definition.name.empty()) {
        const Node* whole = &target;
        bool plain = true; // only subscripts lie between the target and its name
        while (wholeName(*whole).empty() && !whole->children.empty()) {
            plain = plain && (whole->kind == Node::Kind::Call || whole->kind == Node::Kind::Subscript);
            whole = whole->children.data();
        }
        definition.name = wholeName(*whole);
        definition.kind = plain ? Definition::Kind::Updated : Definition::Kind::Unknown;
        definition.reason = "the assignment to " + asQString(definition.name) + " cannot be read";
    }
    if (!definition.name.empty())
        routine.define(std::move(definition));
}

void StatementReader::addAssignment(std::string_view left, std::string_view right, bool inPlace) const {
    const bool python = program.dialect == Dialect::Python;
    std::string spelled(python ? splitOutsideBrackets(left, ":", program.dialect)[0] : left);
    std::ranges::replace(spelled, '~', '_');
    Node target;
    try {
        target = formula::parse(spelled, {program.dialect}).root;
    } catch (const formula::SyntaxError&) {
        addUnknown(left, "is assigned in a way that cannot be read");
        return;
    }
    if (target.kind == Node::Kind::Matrix && target.children.size() == 1)
        target = Node(target.children[0]);
    addExpression(right);
    Statement& statement = routine.statements.back();
    if (statement.fault && !python)
        program.hasPrintedNumbers = true;
    if (target.kind == Node::Kind::Row || target.kind == Node::Kind::List)
        statement.targets = std::move(target.children);
    else
        statement.targets.push_back(std::move(target));
    const auto outputs = static_cast<int>(statement.targets.size());
    for (int i = 0; i < outputs; ++i) {
        const Node& each = statement.targets[static_cast<std::size_t>(i)];
        if (each.kind != Node::Kind::List) {
            addTarget(each, i, outputs, inPlace);
            continue;
        }
        forEachNode(each, [&](const Node& inner) {
            if (inner.kind == Node::Kind::Name)
                routine.define({.kind = Definition::Kind::Unknown,
                                .name = inner.text,
                                .time = routine.end() - 1,
                                .reason = "nested unpacking cannot be read"});
        });
    }
}

void StatementReader::addImport(std::string_view source) const {
    static const text::Pattern form(R"(\A(?:from (\S++) )?import \(?([^()]*+))");
    const text::Match found = form.match(asQString(source));
    const std::string module = found.captured(1).isEmpty() ? "" : found.captured(1).toStdString() + '.';
    for (const QString& item : found.captured(2).split(u',', Qt::SkipEmptyParts)) {
        const QStringList words = item.split(u' ', Qt::SkipEmptyParts);
        if (words.isEmpty())
            continue;
        const QString alias = words.last().section(u'.', 0, 0);
        program.imports[alias.toStdString()] = module + (words.size() == 1 ? alias : words[0]).toStdString();
    }
}

/// The commands that give names values, or take them away, without an assignment.
bool StatementReader::addCommand(std::string_view source) const {
    static const text::Pattern command(
        R"(\A(import|from|global|nonlocal|persistent|del|clear|clearvars|syms|variables?|load|run|evalc?|evalin|assignin|exec)(?![\w.])(?! ?=)(.*))");
    static const text::Pattern separators(R"([\s(),'"]++)");
    const text::Match found = command.match(asQString(source.substr(0, 2000)));
    const QString word = found.captured(1);
    const bool python = program.dialect == Dialect::Python;
    if (!found.hasMatch() ||
        (python && !QStringList{"import", "from", "global", "nonlocal", "del", "exec"}.contains(word)))
        return false;
    QStringList names = separators.replace(found.captured(2), " ").split(u' ', Qt::SkipEmptyParts);
    const auto defineEach = [&](Definition::Kind kind, const QString& reason) {
        routine.statements.push_back({line, block});
        for (const QString& name : names.isEmpty() ? QStringList{everyName.c_str()} : names)
            routine.define(
                {.kind = kind, .name = name.toStdString(), .time = routine.end() - 1, .reason = reason});
    };
    if (word == "import" || word == "from") {
        addImport(source);
    } else if (word == "global" || word == "nonlocal") {
        for (const QString& name : names)
            routine.globals.insert(name.toStdString());
    } else if (word.startsWith("clear") || word == "del") {
        names.removeAll("all");
        if (!names.contains("-except"))
            defineEach(Definition::Kind::Cleared, {});
    } else if (word == "syms" || word.startsWith("variable") || word == "persistent") {
        addUnknown(found.captured(2).section(u'(', 0, 0).toStdString(),
                   word == "persistent" ? "is kept between calls" : "is a symbol, not a number");
    } else {
        static const text::Pattern plainNames(R"(\A(?:[A-Za-z]\w*+(?: |\z))*+\z)");
        static const text::Pattern table(R"((\w++)\.(?:txt|dat|csv)\z)");
        const text::Match file = table.match(names.value(0));
        const bool listed = word == "load" &&
                            (!source.starts_with("load(") || source.starts_with("load('")) &&
                            plainNames.isIn(names.mid(1).join(u' '));
        names = listed ? names.mid(1) : QStringList();
        if (listed && file.hasMatch())
            names = QStringList{file.captured(1)};
        defineEach(Definition::Kind::Unknown, text::quoted(asQString(source)) + " may set or change it");
    }
    return true;
}

void StatementReader::addSimple(std::string_view source) const {
    static const text::Pattern updating(R"((?:\.?[*/^]{1,2}|[-+@%&|])\z)");
    const bool python = program.dialect == Dialect::Python;
    if (source.starts_with("return") &&
        std::string_view(" ([-").find(source.substr(6, 1)) != std::string_view::npos) {
        const int time = addExpression(source.size() > 6 ? source.substr(6) : "None");
        routine.define({.name = returnName, .time = time});
        return;
    }
    if (addCommand(source))
        return;
    std::vector<std::string_view> sides = splitOutsideBrackets(source, "=", program.dialect);
    if (sides.size() == 1 && (source.ends_with("++") || source.ends_with("--"))) {
        addUnknown(source, "is changed in a way that cannot be read");
    } else if (sides.size() == 1) {
        const Statement& statement = routine.at(addExpression(source));
        const char first = source[0];
        program.hasPrintedNumbers =
            program.hasPrintedNumbers || isLiteral(statement.value) ||
            (statement.fault && (first == '-' || first == '[' || (first >= '0' && first <= '9')));
    } else if (const text::Match found = updating.match(asQString(sides[0])); found.hasMatch()) {
        const std::string_view target =
            sides[0].substr(0, sides[0].size() - static_cast<std::size_t>(found.capturedLength()));
        addAssignment(target, std::string(sides[0]) + '(' + std::string(sides[1]) + ')', python);
    } else if (sides.size() > 2 && (!python || sides.size() > 8 || sides[1].starts_with("lambda"))) {
        program.hasPrintedNumbers = program.hasPrintedNumbers || !python;
        addUnknown(source.substr(0, static_cast<std::size_t>(sides[python ? 1 : sides.size() - 1].data() -
                                                             source.data())),
                   "is assigned in a way that cannot be read");
    } else {
        // In a = b = value, the later names take the value of the first.
        for (std::size_t i = 0; i + 1 < sides.size(); ++i)
            addAssignment(sides[i], i == 0 ? sides.back() : sides[0], false);
    }
}

} // namespace halfspace::script

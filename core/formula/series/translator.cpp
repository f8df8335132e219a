#include "core/formula/series/translator.h"

#include "core/formula/series/builtins.h"

#include <cmath>
#include <limits>
#include <numbers>

namespace halfspace::formula {
namespace {

class Translator {
public:
    Translator(const Source& source, const Vocabulary& vocabulary, TapeBuilder& builder)
        : source_(source), vocabulary_(vocabulary), builder_(builder) {}

    Grid read(const Node& node) {
        try {
            Grid value = valueOf(node);
            for (const Form& entry : value.entries) {
                bool finite = std::isfinite(entry.constant);
                for (const Term& term : entry.terms)
                    finite = finite && std::isfinite(term.second);
                if (!finite)
                    throw Mistake{source_.textOf(node) + " is not a finite real number"};
            }
            return value;
        } catch (const Mistake& mistake) {
            source_.refuse(node.span, mistake.cause);
        } catch (const TapeTooLong&) {
            source_.refuse(source_.root().span, "it passes the limit of " +
                                                    std::to_string(TapeBuilder::mostSteps) + " operations");
        }
    }

private:
    Grid valueOf(const Node& node) {
        switch (node.kind) {
        case Node::Kind::Number:
            return Grid::scalar({node.number});
        case Node::Kind::Name:
            return named(node.text);
        case Node::Kind::Unary:
            return unary(node.op, read(node.children[0]));
        case Node::Kind::Binary: {
            const Grid left = read(node.children[0]);
            return binary(node.op, left, read(node.children[1]));
        }
        case Node::Kind::Call:
            return call(node);
        case Node::Kind::Matrix:
            return stacked(node);
        default:
            throw Mistake{source_.textOf(node) + " has no meaning here"};
        }
    }

    Grid named(const std::string& name) const {
        if (const auto found = vocabulary_.names.find(name); found != vocabulary_.names.end())
            return found->second();
        if (name == "pi")
            return Grid::scalar({std::numbers::pi});
        if (isBuiltin(name))
            throw Mistake{name + " is a function, and needs its argument in brackets"};
        throw Mistake{"the name " + name + " is unknown. Known here: " + vocabulary_.summary};
    }

    Grid unary(Operator op, const Grid& value) {
        if (op == Operator::Transpose || op == Operator::PlainTranspose)
            return value.transposed();
        if (op == Operator::Negate)
            return product(builder_, Grid::scalar({-1}), value);
        throw Mistake{std::string("the operator ") + symbolOf(op) + " cannot be used here"};
    }

    Grid binary(Operator op, const Grid& a, const Grid& b) {
        const auto each = [&](auto combine) { return entrywise(a, b, combine); };
        if (op == Operator::Divide && !b.isScalar())
            throw Mistake{"the divisor has the size " + b.size() + "; ./ divides entry by entry"};
        if (op == Operator::Power && !(a.isScalar() && b.isScalar()))
            throw Mistake{"^ takes single numbers, not the sizes " + a.size() + " and " + b.size() +
                          "; .^ raises each entry"};
        switch (op) {
        case Operator::Add:
        case Operator::Subtract:
            return each([&](const Form& x, const Form& y) {
                return builder_.sum(x, y, op == Operator::Add ? 1 : -1);
            });
        case Operator::Multiply:
            return product(builder_, a, b);
        case Operator::EntryMultiply:
            return each([&](const Form& x, const Form& y) { return builder_.product(x, y); });
        case Operator::Divide:
        case Operator::EntryDivide:
            return each([&](const Form& x, const Form& y) { return quotient(x, y); });
        case Operator::Power:
        case Operator::EntryPower:
            return each([&](const Form& x, const Form& y) { return raised(x, y); });
        default:
            throw Mistake{isComparison(op)
                              ? "a comparison cannot stand inside a formula"
                              : std::string("the operator ") + symbolOf(op) + " cannot be used here"};
        }
    }

    Form quotient(const Form& a, const Form& b) {
        if (b.isConstant() && b.constant == 0)
            throw Mistake{"it divides by zero"};
        if (a.isConstant() && b.isConstant())
            return {a.constant / b.constant};
        return builder_.product(a, builder_.power(b, -1));
    }

    Form raised(const Form& base, const Form& exponent) {
        if (exponent.isConstant())
            return builder_.power(base, exponent.constant);
        return builder_.apply(Smooth::Exp, builder_.product(exponent, builder_.apply(Smooth::Log, base)));
    }

    Grid call(const Node& node) {
        const Node& callee = node.children[0];
        const bool isValue = callee.kind != Node::Kind::Name || vocabulary_.names.contains(callee.text);
        if (!isValue && !isBuiltin(callee.text))
            source_.refuse(callee.span,
                           "the function " + callee.text + " is unknown. Known here: " + builtinNames());
        std::vector<Grid> arguments;
        for (size_t i = 1; i < node.children.size(); ++i) {
            const Node& argument = node.children[i];
            const bool isOrder =
                i == 2 && callee.isName("norm") && (argument.isName("inf") || argument.isName("Inf"));
            arguments.push_back(isOrder ? Grid::scalar({std::numeric_limits<double>::infinity()})
                                        : read(argument));
        }
        return isValue ? entry(read(callee), arguments) : callBuiltin(builder_, callee.text, arguments);
    }

    static Grid entry(const Grid& value, const std::vector<Grid>& places) {
        const auto place = [&](size_t which, Index count) {
            const Form& form = places[which].entries[0];
            if (!places[which].isScalar() || !form.isConstant() ||
                form.constant != std::floor(form.constant) || form.constant < 1 ||
                form.constant > static_cast<double>(count))
                throw Mistake{value.isScalar() ? "a * is missing before the bracket"
                                               : "the place of an entry must be a whole number from 1 to " +
                                                     std::to_string(count)};
            return static_cast<Index>(form.constant) - 1;
        };
        if (places.size() == 1)
            return Grid::scalar(value.entries[static_cast<size_t>(place(0, value.rows * value.columns))]);
        if (places.size() != 2)
            throw Mistake{"an entry is named by one or two places"};
        return Grid::scalar(value.at(place(0, value.rows), place(1, value.columns)));
    }

    Grid stacked(const Node& node) {
        Grid turned;
        for (const Node& row : node.children) {
            Grid band;
            for (const Node& item : row.children)
                band = joined(std::move(band), read(item));
            if (!band.entries.empty())
                turned = joined(std::move(turned), band.transposed());
        }
        if (turned.entries.empty())
            throw Mistake{"the brackets are empty"};
        return turned.transposed();
    }

    const Source& source_;
    const Vocabulary& vocabulary_;
    TapeBuilder& builder_;
};

} // namespace

void Vocabulary::add(const std::string& name, const Grid& value) {
    names[name] = [value] { return value; };
}

void Vocabulary::add(const std::string& name, const Matrix& value) {
    names[name] = [value] { return Grid::constant(value); };
}

void Vocabulary::addWithEntries(const std::string& name, const Grid& vector) {
    add(name, vector);
    for (size_t i = 0; i < vector.entries.size(); ++i)
        add(name + std::to_string(i + 1), Grid::scalar(vector.entries[i]));
}

Form translate(const Source& source, const Node& node, const Vocabulary& vocabulary, TapeBuilder& builder) {
    const Grid value = Translator(source, vocabulary, builder).read(node);
    if (!value.isScalar())
        source.refuse(node.span, source.textOf(node) + " has the size " + value.size() +
                                     ", but must be a single number");
    return value.entries[0];
}

} // namespace halfspace::formula

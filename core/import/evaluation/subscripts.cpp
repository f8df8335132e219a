#include "core/import/evaluation/subscripts.h"

#include "core/import/evaluation/expression.h"

#include <QScopedValueRollback>

#include <algorithm>
#include <numeric>

namespace halfspace::text {
namespace {

using formula::Node;

/// The rows or the columns that a subscript picks, from 0.
struct Places {
    enum class Form { One, Slice, List };

    std::vector<Index> at;
    Form form = Form::Slice;

    Index count() const { return static_cast<Index>(at.size()); }
    Index reach() const { return at.empty() ? 0 : std::ranges::max(at) + 1; }
};

Places sliceOf(const Node& slice, Index extent, Context& context) {
    const auto part = [&](std::size_t i) -> std::optional<Index> {
        if (slice.children[i].kind == Node::Kind::Omitted)
            return {};
        return wholeNumberOf(evaluate(slice.children[i], context));
    };
    const Index step = part(2).value_or(1);
    if (step == 0)
        refuse("a slice has no step");
    const Index before = step > 0 ? 0 : -1;
    const auto bound = [&](std::optional<Index> given, Index otherwise) {
        return given ? std::clamp(*given < 0 ? *given + extent : *given, before, extent + before) : otherwise;
    };
    const Index stop = bound(part(1), step > 0 ? extent : -1);
    Places places;
    for (Index i = bound(part(0), step > 0 ? 0 : extent - 1); step > 0 ? i < stop : i > stop; i += step)
        places.at.push_back(i);
    return places;
}

Places placesOf(const Node& node, Index extent, Context& context) {
    if (node.kind == Node::Kind::Slice)
        return sliceOf(node, extent, context);
    const QScopedValueRollback<std::optional<Index>> end(context.extent, extent);
    const Value value = numbersOf(evaluate(node, context));
    if (value.isComplex() || value.isTruth || std::min(value.entries.rows(), value.entries.cols()) > 1)
        refuse("this subscript cannot be read");
    Places places{{}, value.shape == Value::Shape::Scalar ? Places::Form::One : Places::Form::List};
    for (const double entry : value.entries.reshaped()) {
        const Index place = wholeNumberOf(Value::scalar(entry));
        places.at.push_back(context.dialect != Dialect::Python ? place - 1
                                                               : (place < 0 ? place + extent : place));
        if (places.at.back() < 0)
            refuse("a subscript is out of range");
    }
    return places;
}

Places allOf(Index extent) {
    Places places{std::vector<Index>(static_cast<std::size_t>(extent))};
    std::iota(places.at.begin(), places.at.end(), 0);
    return places;
}

struct Selection {
    Places rows;
    Places columns;
    bool linear = false; ///< MATLAB's single subscript into a matrix: `rows` count down the columns
};

Selection selectionOf(const Value& whole, const std::vector<const Node*>& places, Context& context) {
    const Matrix& m = whole.entries;
    const bool python = context.dialect == Dialect::Python;
    if (places.empty() || places.size() > (python && whole.shape != Value::Shape::Grid ? 1U : 2U))
        refuse("the subscripts do not fit a matrix, which has only two dimensions");
    if (places.size() == 2) {
        Selection both{placesOf(*places[0], m.rows(), context), placesOf(*places[1], m.cols(), context)};
        if (python && both.rows.form == Places::Form::List && both.columns.form == Places::Form::List)
            refuse("two lists as subscripts cannot be read");
        return both;
    }
    const Places first{{0}, Places::Form::One};
    if (python ? whole.shape != Value::Shape::Grid : m.rows() <= 1 && places[0]->kind != Node::Kind::Slice)
        return {first, placesOf(*places[0], m.cols(), context)};
    if (python)
        return {placesOf(*places[0], m.rows(), context), allOf(m.cols())};
    return {placesOf(*places[0], m.size(), context), first, m.cols() != 1};
}

std::vector<const Node*> placeNodes(const Node& subscript) {
    std::vector<const Node*> places;
    for (std::size_t i = 1; i < subscript.children.size(); ++i)
        places.push_back(&subscript.children[i]);
    return places;
}

Value itemOf(const Value& whole, const std::vector<const Node*>& places, Context& context) {
    if (places.size() != 1)
        refuse("this subscript cannot be read");
    if (!holds(whole, Object::Kind::Sequence)) {
        const Value key = evaluate(*places[0], context);
        if (!holds(key, Object::Kind::Text))
            refuse("this subscript cannot be read");
        return fieldOf(whole, key.object->text);
    }
    const std::vector<Value>& items = whole.object->items;
    const Places picked = placesOf(*places[0], std::ssize(items), context);
    if (picked.reach() > std::ssize(items))
        refuse("a subscript is out of range");
    std::vector<Value> chosen;
    for (const Index place : picked.at)
        chosen.push_back(items[static_cast<std::size_t>(place)]);
    return picked.form == Places::Form::One ? readable(chosen[0]) : Value::sequence(std::move(chosen));
}

bool isNewAxis(const Node& node) {
    return node.isName("None") || formula::dottedName(node).ends_with("newaxis");
}

Value assigned(const Value& whole, const Node& target, const Value& part, Context& context) {
    const bool python = context.dialect == Dialect::Python;
    const std::vector<const Node*> places = placeNodes(target);
    if (holds(readable(whole), Object::Kind::Sequence) || (!python && target.kind == Node::Kind::Subscript)) {
        std::vector<Value> items =
            whole.object || whole.entries.size() > 0 ? itemsOf(whole) : std::vector<Value>();
        const Places place = places.size() == 1 ? placesOf(*places[0], std::ssize(items), context) : Places();
        if (place.form != Places::Form::One)
            refuse("this assignment cannot be read");
        checkSize(1, place.reach());
        items.resize(std::max(items.size(), static_cast<std::size_t>(place.reach())));
        items[static_cast<std::size_t>(place.at[0])] = part;
        return Value::sequence(std::move(items));
    }
    const Value old = numbersOf(whole);
    Eigen::MatrixXcd source = numbersOf(part).complexEntries();
    const auto [rows, columns, linear] = selectionOf(old, places, context);
    const Eigen::MatrixXcd before =
        linear ? Eigen::MatrixXcd(old.complexEntries().reshaped()) : old.complexEntries();
    const Index height = std::max(before.rows(), rows.reach());
    const Index width = std::max(before.cols(), columns.reach());
    if ((python || linear) && (height > before.rows() || width > before.cols()))
        refuse("a subscript is out of range");
    if (!linear)
        checkSize(height, width);
    const bool line =
        std::min(rows.count(), columns.count()) == 1 && std::min(source.rows(), source.cols()) == 1;
    if (source.size() == rows.count() * columns.count() && (line || linear))
        source = source.reshaped(rows.count(), columns.count()).eval();
    const auto fits = [&](Index given, Index wanted) { return given == wanted || (python && given == 1); };
    if (source.size() != 1 && !(fits(source.rows(), rows.count()) && fits(source.cols(), columns.count())))
        refuse("the sizes on the two sides of “=” differ");
    context.spend(height * width + rows.count() * columns.count());
    Eigen::MatrixXcd after = Eigen::MatrixXcd::Zero(height, width);
    after.topLeftCorner(before.rows(), before.cols()) = before;
    for (Index i = 0; i < rows.count(); ++i) {
        for (Index j = 0; j < columns.count(); ++j)
            after(rows.at[static_cast<std::size_t>(i)], columns.at[static_cast<std::size_t>(j)]) =
                source(i % source.rows(), j % source.cols());
    }
    if (linear)
        after = after.reshaped(old.entries.rows(), old.entries.cols()).eval();
    Value result = Value::complex(after, python ? old.shape : Value::Shape::Grid);
    result.algebra = old.algebra;
    return result;
}

} // namespace

Value partOf(const Value& whole, const Node& subscript, Context& context) {
    const std::vector<const Node*> places = placeNodes(subscript);
    if (readable(whole).object)
        return itemOf(whole, places, context);
    const bool python = context.dialect == Dialect::Python;
    if (python && whole.shape == Value::Shape::Flat && places.size() == 2 &&
        isNewAxis(*places[0]) != isNewAxis(*places[1])) {
        const bool column = isNewAxis(*places[1]);
        const Places kept = placesOf(*places[column ? 0 : 1], whole.entries.size(), context);
        if (kept.at != allOf(whole.entries.size()).at)
            refuse("this subscript cannot be read");
        Value turned = rearranged(whole, [&](const Matrix& m) { return column ? Matrix(m.transpose()) : m; });
        turned.shape = Value::Shape::Grid;
        return turned;
    }
    const Selection picked = selectionOf(whole, places, context);
    if (picked.rows.reach() > (picked.linear ? whole.entries.size() : whole.entries.rows()) ||
        (!picked.linear && picked.columns.reach() > whole.entries.cols()))
        refuse("a subscript is out of range");
    checkSize(picked.rows.count(), picked.columns.count());
    const bool oneRow = picked.rows.form == Places::Form::One;
    const bool oneColumn = picked.columns.form == Places::Form::One;
    const bool drops =
        python && (whole.algebra != Value::Algebra::Matrices || whole.shape == Value::Shape::Flat);
    const bool asRow = drops ? oneColumn : picked.linear && picked.rows.form == Places::Form::List;
    Value part = rearranged(whole, [&](const Matrix& m) {
        const Matrix block = (picked.linear ? Matrix(m.reshaped()) : m)(picked.rows.at, picked.columns.at);
        return asRow ? Matrix(block.transpose()) : block;
    });
    part.shape = drops && (oneRow || oneColumn) ? Value::Shape::Flat : Value::Shape::Grid;
    if (oneRow && oneColumn) {
        part.shape = Value::Shape::Scalar;
        part.algebra = Value::Algebra::Matrices;
    }
    return part;
}

Value withPart(const Value& whole, const Node& target, const Value& part, Context& context) {
    const Node& owner = target.children[0];
    if (!formula::dottedName(owner).empty())
        return assigned(whole, target, part, context);
    if (owner.kind != Node::Kind::Subscript) // as it is in A[i][j] and A{i}(j)
        refuse("this assignment cannot be read");
    return withPart(whole, owner, assigned(evaluate(owner, context), target, part, context), context);
}

} // namespace halfspace::text

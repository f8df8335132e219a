#include "core/import/evaluation/brackets.h"
#include "core/import/evaluation/call.h"
#include "core/import/evaluation/expression.h"

#include <algorithm>

namespace halfspace::text {
namespace {

/// The sizes in f(2, 3) or f((2, 3)), from one argument on.
std::vector<Index> sizesIn(const Call& call, std::size_t first) {
    call.expect(first + 1, first + 2);
    std::vector<Index> sizes;
    for (std::size_t i = first; i < call.arguments.size(); ++i) {
        const Matrix& entries = call.arguments[i].entries;
        for (Index k = 0; k < entries.size(); ++k)
            sizes.push_back(wholeNumberOf(Value::scalar(entries(k))));
    }
    if (sizes.empty() || sizes.size() > 2)
        refuse("a matrix has only two dimensions");
    return sizes;
}

Value filledMatrix(const Call& call) {
    const std::vector<Index> sizes = sizesIn(call, 0);
    const Index least = call.context.isCode ? 0 : 1;
    if (sizes.front() < least || sizes.back() < least)
        refuse(call.name + " needs sizes of at least 1");
    checkSize(sizes.front(), sizes.back());
    if (call.name != "zeros" && call.name != "ones") {
        const Index offset = call.option("k") ? wholeNumberOf(*call.option("k")) : 0;
        return {Matrix::NullaryExpr(sizes.front(), sizes.back(),
                                    [&](Index i, Index j) { return j - i == offset ? 1.0 : 0.0; })};
    }
    const double fill = call.name == "ones" ? 1 : 0;
    if (sizes.size() == 1 && (call.numpy || call.context.dialect == Dialect::Julia))
        return {Matrix::Constant(1, sizes[0], fill), Value::Shape::Flat};
    return {Matrix::Constant(sizes.front(), sizes.back(), fill)};
}

Value blockDiagonal(const Call& call) {
    call.expect(1, 100);
    Index rows = 0;
    Index columns = 0;
    for (const Value& block : call.arguments)
        checkSize(rows += block.entries.rows(), columns += block.entries.cols());
    Matrix result = Matrix::Zero(rows, columns);
    rows = columns = 0;
    for (const Value& block : call.arguments) {
        result.block(rows, columns, block.entries.rows(), block.entries.cols()) = block.entries;
        rows += block.entries.rows();
        columns += block.entries.cols();
    }
    return {result};
}

Value diagonalMatrix(const Call& call) {
    call.expect(1, 100);
    // diag(1, 2, 3), as papers and SymPy write it.
    if (call.arguments[0].shape == Value::Shape::Scalar && call.arguments.size() > 1 &&
        !(call.context.scope != nullptr && call.context.dialect == Dialect::Matlab)) {
        if (call.arguments.size() == 2 && call.context.dialect == Dialect::Matlab)
            call.context.note("The two numbers in diag(a, b) were read as the diagonal.");
        return blockDiagonal(call);
    }
    const Value& source = call.arguments[0];
    const Matrix& entries = source.entries;
    const bool vector = call.numpy && call.name != "diagflat" ? source.shape != Value::Shape::Grid
                                                              : entries.rows() == 1 || entries.cols() == 1;
    if (!vector) {
        call.expect(1, 1);
        if (call.name != "diag")
            return {entries.cwiseProduct(Matrix::Identity(entries.rows(), entries.cols()))};
        return call.numpy ? Value{entries.diagonal().transpose(), Value::Shape::Flat}
                          : Value{entries.diagonal()};
    }
    call.expect(1, 2);
    const Index offset = call.given(1, "k") ? wholeNumberOf(*call.given(1, "k")) : 0;
    const Index size = entries.size() + std::abs(offset);
    checkSize(size, size);
    Matrix result = Matrix::Zero(size, size);
    for (Index i = 0; i < entries.size(); ++i)
        result(i + std::max<Index>(0, -offset), i + std::max<Index>(0, offset)) = entries(i);
    return {result};
}

Value reshapedMatrix(const Call& call) {
    const std::vector<Index> sizes = sizesIn(call, 1);
    const Matrix& entries = call.arguments[0].entries;
    Index rows = sizes.size() == 1 ? 1 : sizes.front();
    Index columns = sizes.back();
    if (rows == -1 && columns > 0)
        rows = entries.size() / columns;
    if (columns == -1 && rows > 0)
        columns = entries.size() / rows;
    if (rows < 1 || rows * columns != entries.size())
        refuse("reshape cannot change the number of entries");
    checkSize(rows, columns);
    Value result{Matrix(rows, columns), sizes.size() == 1 ? Value::Shape::Flat : Value::Shape::Grid};
    for (Index i = 0; i < entries.size(); ++i) {
        if (call.context.dialect == Dialect::Python)
            result.entries(i / columns, i % columns) = entries(i / entries.cols(), i % entries.cols());
        else
            result.entries(i) = entries(i);
    }
    return result;
}

/// SymPy's Matrix(rows, columns, entries), NumPy's matrix('0 1; 2 3'), or a wrapper that changes nothing but
/// the type.
Value constructedMatrix(const Call& call) {
    if (call.arguments.size() == 3 && call.context.dialect == Dialect::Python)
        return reshapedMatrix({call.name,
                               {realNumbersOf(call.arguments[2]), call.arguments[0], call.arguments[1]},
                               {},
                               call.context});
    if (!holds(call.only(), Object::Kind::Text))
        return numbersOf(call.only());
    Context inner{.variables = {}, .notes = {}, .work = call.context.work, .depth = call.context.depth};
    Value value = evaluate('[' + QString::fromStdString(call.only().object->text) + ";]", inner);
    call.context.work = inner.work;
    return value;
}

Value joinedBlocks(const std::vector<Value>& blocks, bool stacked) {
    BracketContents contents;
    bool flat = !stacked;
    for (const Value& block : blocks) {
        const Value numbers = numbersOf(block);
        flat = flat && numbers.shape != Value::Shape::Grid;
        contents.add(numbers);
        if (stacked)
            contents.endRow();
    }
    Value joined = contents.finish();
    joined.shape = flat ? Value::Shape::Flat : Value::Shape::Grid;
    return joined;
}

Value concatenated(const Call& call) {
    call.expect(1, 2);
    std::vector<Value> blocks = itemsOf(call.arguments[0]);
    const bool flat = !blocks.empty() && numbersOf(blocks[0]).shape != Value::Shape::Grid;
    if (call.name == "concatenate") {
        const Value* axis = call.given(1, "axis");
        return joinedBlocks(blocks, !flat && (axis == nullptr || wholeNumberOf(*axis) == 0));
    }
    call.expect(1, 1);
    for (Value& block : blocks) {
        block = numbersOf(block);
        if (call.name == "column_stack" && block.shape == Value::Shape::Flat)
            block = {realNumbersOf(block).entries.transpose()};
    }
    return joinedBlocks(blocks, call.name == "vstack" || call.name == "row_stack");
}

Value blockMatrix(const Call& call) {
    std::vector<Value> rows = itemsOf(call.only());
    const auto isList = [](const Value& row) {
        return holds(row, Object::Kind::Sequence) || row.algebra == Value::Algebra::PythonLists;
    };
    const bool nested = std::ranges::all_of(rows, isList);
    for (Value& row : rows)
        row = nested ? joinedBlocks(itemsOf(row), false) : row;
    return joinedBlocks(rows, nested);
}

Matrix kroneckerProduct(const Matrix& a, const Matrix& b) {
    checkSize(a.rows() * b.rows(), a.cols() * b.cols());
    return Matrix::NullaryExpr(a.rows() * b.rows(), a.cols() * b.cols(), [&](Index i, Index j) {
        return a(i / b.rows(), j / b.cols()) * b(i % b.rows(), j % b.cols());
    });
}

Value flattened(const Call& call) {
    Value value =
        rearranged(call.only(), [](const Matrix& m) { return m.transpose().reshaped(1, m.size()).eval(); });
    checkSize(1, value.entries.size());
    value.shape = Value::Shape::Flat;
    return value;
}

Value flipped(const Call& call) {
    const Matrix& entries = call.only().entries;
    const bool across = call.name == "fliplr" || (call.name == "flip" && entries.rows() == 1);
    if (call.name == "flip" && call.numpy)
        return {entries.reverse(), call.only().shape};
    return {across ? Matrix(entries.rowwise().reverse()) : Matrix(entries.colwise().reverse()),
            call.only().shape};
}

Value evenlySpaced(const Call& call) {
    call.expect(3, 3);
    const Index count = std::max<Index>(1, wholeNumberOf(call.arguments[2]));
    checkSize(1, count);
    return {Vector::LinSpaced(count, call.number(0), call.number(1)).transpose(), Value::Shape::Flat};
}

} // namespace

void addBuildingFunctions(FunctionTable& table) {
    table.add("eye identity identitymatrix zeros ones", Takes::Reals, filledMatrix);
    table.add("zeros_like", Takes::Reals, [](const Call& call) {
        return Value{0 * call.only().entries, call.only().shape};
    });
    table.add("diag diagm diagonal diagonalmatrix diagflat", Takes::Reals, diagonalMatrix);
    table.add("blkdiag block_diag", Takes::Reals, blockDiagonal);
    table.add("reshape", Takes::Anything, [](const Call& call) {
        Call sized = call;
        for (Value& argument : sized.arguments) // MATLAB leaves a size open with []
            argument = realNumbersOf(!argument.object && argument.entries.size() == 0 ? Value::scalar(-1)
                                                                                      : argument);
        return reshapedMatrix(sized);
    });
    table.add("matrix mat asmatrix immutablematrix mutabledensematrix immutabledensematrix", Takes::Anything,
              constructedMatrix);
    table.add("array asarray tensor double single float float32 float64 int64 integer matrixform full sparse "
              "csc_matrix csr_matrix toarray todense",
              Takes::Numbers, [](const Call& call) { return call.only(); });
    table.add("copy deepcopy", Takes::Anything, [](const Call& call) { return call.only(); });
    table.add("atleast_2d", Takes::Reals, [](const Call& call) { return Value{call.only().entries}; });
    table.add("flatten ravel", Takes::Numbers, flattened);
    table.add("squeeze", Takes::Numbers, [](const Call& call) {
        const Matrix& entries = call.only().entries;
        return call.numpy && std::min(entries.rows(), entries.cols()) == 1 ? flattened(call) : call.only();
    });
    table.add("hstack vstack row_stack column_stack concatenate", Takes::Anything, concatenated);
    table.add("block bmat", Takes::Anything, blockMatrix);
    table.add("horzcat vertcat", Takes::Anything,
              [](const Call& call) { return joinedBlocks(call.arguments, call.name == "vertcat"); });
    table.add("kron", Takes::Reals, [](const Call& call) {
        call.expect(2, 2);
        return Value{kroneckerProduct(call.arguments[0].entries, call.arguments[1].entries),
                     std::max(call.arguments[0].shape, call.arguments[1].shape)};
    });
    table.add("repmat", Takes::Reals, [](const Call& call) {
        const std::vector<Index> sizes = sizesIn(call, 1);
        checkSize(sizes.front(), sizes.back());
        const Matrix ones = Matrix::Ones(std::max<Index>(0, sizes.front()), std::max<Index>(0, sizes.back()));
        return Value{kroneckerProduct(ones, call.arguments[0].entries)};
    });
    table.add("flip fliplr flipud", Takes::Reals, flipped);
    table.add("linspace", Takes::Reals, evenlySpaced);
}

} // namespace halfspace::text

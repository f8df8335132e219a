#include "core/data/matio_reader.h"

#include "core/base/input_error.h"
#include "core/data/isolation.h"
#include "core/data/values.h"

#ifdef HALFSPACE_MATIO_ABI

#include <QFile>
#include <QLibrary>

#include <matio.h>

#include <memory>

namespace halfspace::datafile {
namespace {

/// libmatio brings some forty other libraries with it, which would slow every start. So it is loaded on need.
class Matio {
#ifdef Q_OS_MACOS
    QLibrary library_{"@rpath/matio", HALFSPACE_MATIO_ABI}; // in the bundle, or where the build found it
#else
    QLibrary library_{"matio", HALFSPACE_MATIO_ABI};
#endif

    template <class Function>
    Function* find(const char* name) {
        const QFunctionPointer function = library_.resolve(name);
        if (function == nullptr)
            throw InputError("MAT files of version 4 or 7.3 need libmatio, which is not installed. " +
                             library_.errorString().toStdString());
        return reinterpret_cast<Function*>(function);
    }

public:
#define HALFSPACE_FIND(name, function) decltype(&(function)) const name = find<decltype(function)>(#function)
    HALFSPACE_FIND(close, Mat_Close);
    HALFSPACE_FIND(logInitFunc, Mat_LogInitFunc);
    HALFSPACE_FIND(open, Mat_Open);
    HALFSPACE_FIND(sizeOf, Mat_SizeOf);
    HALFSPACE_FIND(varFree, Mat_VarFree);
    HALFSPACE_FIND(varGetNumberOfFields, Mat_VarGetNumberOfFields);
    HALFSPACE_FIND(varGetStructFieldByIndex, Mat_VarGetStructFieldByIndex);
    HALFSPACE_FIND(varGetStructFieldnames, Mat_VarGetStructFieldnames);
    HALFSPACE_FIND(varReadDataAll, Mat_VarReadDataAll);
    HALFSPACE_FIND(varReadNextInfo, Mat_VarReadNextInfo);
#undef HALFSPACE_FIND
};

const Matio& matio() {
    static const Matio library;
    return library;
}

/// libmatio reports most faults only to its log, and the log has no place for a context.
thread_local bool matioComplained = false;

template <class Text> // const in newer versions
void noteComplaint(int level, Text* /*message*/) {
    matioComplained = matioComplained || level <= MATIO_LOG_LEVEL_CRITICAL;
}

double entryAt(const void* data, matio_types type, size_t i) {
    const auto as = [&](auto zero) {
        return static_cast<double>(static_cast<const decltype(zero)*>(data)[i]);
    };
    switch (type) {
    case MAT_T_DOUBLE:
        return as(double{});
    case MAT_T_SINGLE:
        return as(float{});
    case MAT_T_INT8:
        return as(std::int8_t{});
    case MAT_T_UINT8:
        return as(std::uint8_t{});
    case MAT_T_INT16:
        return as(std::int16_t{});
    case MAT_T_UINT16:
        return as(std::uint16_t{});
    case MAT_T_INT32:
        return as(std::int32_t{});
    case MAT_T_UINT32:
        return as(std::uint32_t{});
    case MAT_T_INT64:
        return as(std::int64_t{});
    case MAT_T_UINT64:
        return as(std::uint64_t{});
    default:
        refuseAsDamaged("an array has numbers of no known type");
    }
}

Matrix denseMatrix(const matvar_t& variable, Matrix value) {
    if (variable.nbytes < static_cast<size_t>(value.size()) * matio().sizeOf(variable.data_type))
        refuseAsDamaged("the data of an array do not match its size");
    for (Index i = 0; i < value.size(); ++i)
        value(i) = entryAt(variable.data, variable.data_type, static_cast<size_t>(i));
    return value;
}

Matrix sparseMatrix(const matvar_t& variable, Matrix value) {
    const auto& sparse = *static_cast<const mat_sparse_t*>(variable.data);
    std::vector<double> entries(sparse.ndata);
    for (size_t k = 0; k < entries.size(); ++k)
        entries[k] = entryAt(sparse.data, variable.data_type, k);
    if (!scatter(value, {sparse.ir, sparse.ir + sparse.nir}, {sparse.jc, sparse.jc + sparse.njc}, entries))
        refuseAsDamaged("a sparse matrix does not match its size");
    return value;
}

class MatioReader {
public:
    explicit MatioReader(const QString& path) {
        matio().logInitFunc("halfspace", noteComplaint);
        matioComplained = false;
        mat_.reset(matio().open(QFile::encodeName(path).constData(), MAT_ACC_RDONLY));
        if (!mat_)
            throw InputError("This is not a MAT file, or its beginning is damaged.");
    }

    DataFile readAll() {
        using Variable = std::unique_ptr<matvar_t, decltype(&Mat_VarFree)>;
        while (const Variable variable{matio().varReadNextInfo(mat_.get()), matio().varFree}) {
            if (variable->name != nullptr && variable->name[0] != '\0') // the objects' data have no name
                add(*variable, nameFrom(variable->name), 0);
        }
        if (matioComplained)
            throw InputError("A variable in the file is damaged, or of a class that cannot be read. "
                             "Save with: save -v7 plant.mat A B K");
        return std::move(file_);
    }

private:
    void add(matvar_t& variable, const QString& name, int depth) {
        const matio_classes kind = variable.class_type;
        if (kind == MAT_C_STRUCT)
            addFields(variable, name, depth);
        else if (kind == MAT_C_CELL)
            addUnread(file_, name, "is a cell array");
        else if (kind == MAT_C_CHAR)
            addUnread(file_, name, "is text");
        else if (kind >= MAT_C_SPARSE && kind <= MAT_C_UINT64)
            addNumbers(variable, name);
        else
            addObject(file_, name, {});
    }

    static std::vector<std::uint64_t> lengthsOf(const matvar_t& variable) {
        if (variable.dims == nullptr || variable.rank < 2)
            return {0};
        return {variable.dims, variable.dims + variable.rank};
    }

    void addFields(matvar_t& variable, const QString& name, int depth) {
        const size_t fields = matio().varGetNumberOfFields(&variable);
        const std::uint64_t count = admitStructs(file_, name, lengthsOf(variable), fields, depth);
        char* const* names = matio().varGetStructFieldnames(&variable);
        for (size_t i = 0; i < count && names != nullptr; ++i) {
            for (size_t field = 0; field < fields; ++field) {
                matvar_t* value = matio().varGetStructFieldByIndex(&variable, field, i);
                if (value != nullptr && names[field] != nullptr)
                    add(*value, fieldName(name, i, count, names[field]), depth + 1);
            }
        }
    }

    void addNumbers(matvar_t& variable, const QString& name) {
        if (!admitShape(file_, name, lengthsOf(variable)))
            return;
        if (variable.data == nullptr &&
            (matio().varReadDataAll(mat_.get(), &variable) != 0 || variable.data == nullptr))
            refuseAsDamaged("the data of " + name.toStdString() + " cannot be read");
        if (variable.isComplex != 0) // of a sparse one, that shows only now
            return addUnread(file_, name, "is complex");
        const Matrix zero =
            Matrix::Zero(static_cast<Index>(variable.dims[0]), static_cast<Index>(variable.dims[1]));
        const Matrix value =
            (variable.class_type == MAT_C_SPARSE ? sparseMatrix : denseMatrix)(variable, zero);
        if (variable.class_type == MAT_C_UINT32 && value(0) == 0xdd000000) // a reference to an object
            return addObject(file_, name, {});
        addMatrix(file_, {name, value});
    }

    std::unique_ptr<mat_t, decltype(&Mat_Close)> mat_{nullptr, matio().close};
    DataFile file_;
};

} // namespace

bool hasMatio() {
    return true;
}

DataFile readWithMatio(const QString& path) {
    matio(); // once, not in every child
    return readIsolated([&] { return MatioReader(path).readAll(); });
}

} // namespace halfspace::datafile

#else

bool halfspace::datafile::hasMatio() {
    return false;
}

halfspace::DataFile halfspace::datafile::readWithMatio(const QString& /*path*/) {
    throw InputError("This Halfspace was built without libmatio, which MAT files of version 4 or 7.3 need. "
                     "Save with: save -v7 plant.mat A B K");
}

#endif

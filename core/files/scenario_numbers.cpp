#include "core/files/scenario_numbers.h"

#include "core/base/overloaded.h"
#include "core/files/figure_keys.h"
#include "core/linalg/linear_algebra.h"
#include "core/text/spelling.h"
#include "core/words/checks.h"

#include <QStringList>

#include <cmath>

namespace halfspace {
namespace {

struct NumberAccess {
    std::optional<double> value;
    std::function<void(double)> set;
    std::string key{}; ///< with the entry's place or name
};

NumberAccess accessTo(double& number) {
    return {number, [&number](double value) { number = value; }};
}

/// Gives a matrix or vector that is left out the entries that it stands for.
void spellOutDefault(Scenario& scenario, const std::string& key) {
    Plant& plant = scenario.plant;
    const auto fill = [&](const char* name, auto& field, const auto& usual) {
        if (key == name && field.size() == 0)
            field = usual();
    };
    fill("plant.C", plant.C, [&] { return plant.outputMatrix(); });
    fill("cost.Q", scenario.cost.Q, [&] { return scenario.Q; });
    fill("cost.R", scenario.cost.R, [&] { return Matrix::Zero(plant.inputs(), plant.inputs()); });
    fill("plant.x_eq", plant.dynamics.xEq, [&] { return Vector::Zero(plant.states()); });
    fill("plant.u_eq", plant.dynamics.uEq, [&] { return Vector::Zero(plant.inputs()); });
    fill("observer.x0", scenario.run.observer.x0,
         [&] { return Vector(rowSpaceProjection(plant.outputMatrix()) * scenario.run.x0); });
}

/// How many entries a key has for which one value may stand.
Index entryCount(const Scenario& scenario, const std::string& key) {
    const Plant& plant = scenario.plant;
    if (key == "plant.input_limit")
        return plant.inputs();
    return key == "sensor.noise" && (scenario.run.observer.exists() || scenario.controller.isDynamic())
               ? plant.outputs()
               : plant.states();
}

/// `view` gives the matrix anew each time, since linearising moves the plant's entries.
template <class View>
NumberAccess entryAccessBy(const View& view, const std::string& key, const QStringList& places) {
    const auto& matrix = view();
    const QStringList given = places.isEmpty() && matrix.size() == 1 ? QStringList{"1"} : places;
    const bool isLine = matrix.rows() == 1 || matrix.cols() == 1;
    const bool isInLine = given.size() == 1 && isLine;
    const Index first = given.value(0).toInt();
    const Index row = isInLine && matrix.cols() > 1 ? 1 : first;
    const Index column = !isInLine ? given.value(1).toInt() : matrix.cols() > 1 ? first : 1;
    if ((given.size() != 2 && !isInLine) || row < 1 || row > matrix.rows() || column < 1 ||
        column > matrix.cols())
        throw InputError(matrix.size() == 0 ? key + " is not given, so it has no entries."
                                            : key + " is " + sizeName(matrix.rows(), matrix.cols()) +
                                                  "; name one entry by its place, from 1, as in " + key +
                                                  (isLine ? ".1" : ".1.1") + ".");
    const bool isWeight = key == "controller.Q" || key.starts_with("cost.");
    std::string spelled = key + "." + std::to_string(isWeight ? std::min(row, column) : row);
    if (!std::decay_t<decltype(matrix)>::IsVectorAtCompileTime)
        spelled += "." + std::to_string(isWeight ? std::max(row, column) : column);
    return {matrix(row - 1, column - 1),
            [view, row, column, isWeight](double value) {
                view()(row - 1, column - 1) = value;
                if (isWeight)
                    view()(column - 1, row - 1) = value;
            },
            spelled};
}

template <class Dense>
NumberAccess entryAccess(Dense& matrix, const std::string& key, const QStringList& places) {
    return entryAccessBy([&matrix]() -> Dense& { return matrix; }, key, places);
}

NumberAccess fieldAccess(Scenario& scenario, const Key& key, const std::string& path,
                         const QStringList& rest) {
    const auto single = [&](NumberAccess access) {
        if (!rest.isEmpty())
            throw InputError(path + " is a single number, with no entries.");
        access.key = path;
        return access;
    };
    const auto whole = [&](const Key::Whole& field) {
        return single({static_cast<double>(field.get()), [field, path](double value) {
                           if (!(value >= static_cast<double>(field.least) &&
                                 value <= static_cast<double>(field.most) && value == std::floor(value)))
                               throw InputError(path + " must be a whole number from " +
                                                std::to_string(field.least) + " to " +
                                                std::to_string(field.most) + ".");
                           field.set(static_cast<std::int64_t>(value));
                       }});
    };
    const auto oneOrEach = [&](Key::OneOrEach field) -> NumberAccess {
        Vector& values = *field.values;
        if (rest.isEmpty())
            return {values.size() == 1 ? std::optional(values[0]) : std::nullopt,
                    [&values](double value) { values = Vector::Constant(1, value); }, path};
        if (values.size() == 1 || (values.size() == 0 && path == "sensor.noise"))
            values = Vector::Constant(entryCount(scenario, path), values.size() == 1 ? values[0] : 0.0);
        return entryAccess(values, path, rest);
    };
    const auto parameter = [&](std::map<std::string, double>* values) {
        const std::string name = rest.join('.').toStdString();
        if (path == "controller.pid" && !values->empty() &&
            (name == "kp" || name == "ki" || name == "kd" || name == "tf"))
            values->try_emplace(name, 0);
        const auto found = values->find(name);
        if (found == values->end())
            throw InputError(path + " has no " + quotedForMessage(name) + ".");
        // Linearising replaces the entries, so it goes by name.
        return NumberAccess{found->second, [values, name](double value) { (*values)[name] = value; },
                            path + "." + found->first};
    };
    const auto inMap = [&](Key::InMap field) {
        const auto found = field.values->find(key.name);
        return single({found == field.values->end() ? std::nullopt : std::optional(found->second),
                       [field, name = key.name](double value) { (*field.values)[name] = value; }});
    };
    const auto ownParameter = [&](std::map<std::string, MatrixValue>* values) {
        const auto found = values->find(rest.value(0).toStdString());
        if (found == values->end())
            throw InputError(path + " has no " + quotedForMessage(rest.value(0).toStdString()) + ".");
        const std::string own = path + "." + found->first;
        NumberAccess access = entryAccess(found->second.value, own, rest.mid(1));
        access.key = found->second.value.size() == 1 ? own : access.key;
        return access;
    };
    const auto vector = [&](Vector* values) {
        const Index states = scenario.plant.states();
        if (!key.isOfEachAgent || !scenario.agents.exist() || rest.size() != 2)
            return entryAccess(*values, path, rest);
        using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
        return entryAccessBy([=] { return Rows::Map(values->data(), values->size() / states, states); }, path,
                             rest);
    };
    if (path == "controller.K" && key.presence == Key::Presence::Computed)
        throw InputError("This controller has no K of its own; it is given by " + scenario.controller.key() +
                         ".");
    spellOutDefault(scenario, path);
    return std::visit(
        Overloaded{[&](double* field) { return single(accessTo(*field)); },
                   [&](std::optional<double>* field) {
                       return single({*field, [field](double v) { *field = v; }});
                   },
                   [&](Matrix* field) { return entryAccess(*field, path, rest); },
                   [&](std::vector<double>* field) {
                       return entryAccessBy(
                           [field] { return Vector::Map(field->data(), std::ssize(*field)); }, path, rest);
                   },
                   vector, ownParameter, whole, oneOrEach, parameter, inMap,
                   [&](const auto&) -> NumberAccess { throw InputError(path + " is not a number."); }},
        key.field);
}

NumberAccess numberAccess(Scenario& scenario, const std::string& wanted) {
    const QString typed = QString::fromStdString(wanted).trimmed();
    std::vector<std::string> known;
    for (const KeyTable& table : keyTablesWithFigures(scenario)) {
        for (const Key& key : table.keys) {
            const std::string& path = known.emplace_back(table.pathOf(key));
            const QString name = QString::fromStdString(path);
            if ((typed + '.').startsWith(name + '.', Qt::CaseInsensitive))
                return fieldAccess(scenario, key, path,
                                   typed.size() > name.size() ? typed.mid(name.size() + 1).split('.')
                                                              : QStringList());
        }
    }
    throw InputError("This scenario has no key " + quotedForMessage(wanted) + "." +
                     didYouMean(wanted, known));
}

} // namespace

BoundNumber::BoundNumber(Scenario& scenario, const std::string& key) {
    NumberAccess access = numberAccess(scenario, key);
    key_ = std::move(access.key);
    value_ = access.value;
    set_ = std::move(access.set);
    Dynamics& dynamics = scenario.plant.dynamics;
    dynamics.givesA = dynamics.givesA && !key_.starts_with("plant.A.");
    dynamics.givesB = dynamics.givesB && !key_.starts_with("plant.B.");
    if (key_.starts_with("plant.") && (scenario.plant.hasFormulas() || !scenario.controller.law.empty())) {
        set_ = [&scenario, set = std::move(set_)](double value) {
            set(value);
            refreshLinearisation(scenario);
        };
    }
}

void setNumber(Scenario& scenario, const std::string& key, double value) {
    BoundNumber(scenario, key).set(value);
}

std::optional<double> numberAt(const Scenario& scenario, const std::string& key) {
    Scenario copy = scenario;
    if (copy.controller.form() == ControllerSettings::Form::Law) // its K can be read
        copy.controller.law.clear();
    return numberAccess(copy, key).value;
}

} // namespace halfspace

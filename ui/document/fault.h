#pragma once

#include "core/base/input_error.h"
#include "core/model/diagnosis.h"

#include <QString>

#include <exception>

namespace halfspace {

/// What keeps a scenario from giving results.
struct Fault {
    QString message;
    Place place;
    std::optional<Diagnosis> diagnosis{}; ///< for a loop that is not stable

    /// Whether the fault lies at that key or below it.
    bool isAt(const std::string& key) const { return place.key == key || place.key.starts_with(key + "."); }

    static Fault of(const std::exception_ptr& error) {
        try {
            std::rethrow_exception(error);
        } catch (const InputError& wrong) {
            return {wrong.what(), wrong.place()};
        } catch (const std::bad_alloc&) {
            return {"There is not enough memory.", {}};
        } catch (const std::exception& other) {
            return {other.what(), {}};
        }
    }
};

} // namespace halfspace

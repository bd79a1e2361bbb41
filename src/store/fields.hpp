#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <type_traits>

#include "store/array.hpp"

/// A stored structure lists its fields once, and writing, loading and auditing all walk that list:
///
///     template <class Self, class Visit>
///     static void fields(Self& self, Visit&& visit) {
///       visit("size", self.size_);    // a uint64_t
///       visit("words", self.words_);  // an Array
///       visit("low", self.low_);      // another structure
///     }
///
/// It may also have two tests, which state their conditions with `require`. Each runs after the
/// same test of its fields.
///
///     void check() const;  // on loading, in constant time: the sizes fit together
///     void audit() const;  // on verifying, in any time: no content leads a query out of bounds
namespace runfold::store {

template <class T>
concept ArrayField = std::same_as<T, Array<typename T::Value>>;

/// Throws FormatError unless `holds`; `condition` says what should have been so.
void require(bool holds, const char* condition);

/// Runs the audits of a loaded structure and of all inside it.
template <class T>
void audit(const T& field) {
  if constexpr (std::is_class_v<T> && !ArrayField<T>) {
    T::fields(field, [](const char* /*name*/, const auto& inner) { audit(inner); });
    if constexpr (requires { field.audit(); }) field.audit();
  }
}

}  // namespace runfold::store

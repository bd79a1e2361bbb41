#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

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
///
/// If a released format stored it in another form, it names that structure `Earlier`. It then has
/// `kOnlyInEarlier`, a field that tells the two apart, and `from_earlier(earlier, file_bytes)`.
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

/// Appends the bytes of each number and array inside a structure.
template <class T>
void list_bytes(const T& field, std::vector<std::string_view>& list) {
  if constexpr (std::same_as<T, uint64_t>) {
    list.emplace_back(reinterpret_cast<const char*>(&field), sizeof field);
  } else if constexpr (ArrayField<T>) {
    list.emplace_back(reinterpret_cast<const char*>(field.data()),
                      field.size() * sizeof(typename T::Value));
  } else {
    T::fields(field, [&](const char* /*name*/, const auto& inner) { list_bytes(inner, list); });
  }
}

/// The bytes of all its numbers and arrays.
template <class T>
[[nodiscard]] uint64_t size_of(const T& field) {
  std::vector<std::string_view> list;
  list_bytes(field, list);
  uint64_t size = 0;
  for (const std::string_view bytes : list) size += bytes.size();
  return size;
}

/// Whether two structures would be stored alike. An audit can rebuild what is derived, and compare.
template <class T>
[[nodiscard]] bool same(const T& a, const T& b) {
  std::vector<std::string_view> of_a;
  std::vector<std::string_view> of_b;
  list_bytes(a, of_a);
  list_bytes(b, of_b);
  return of_a == of_b;
}

}  // namespace runfold::store

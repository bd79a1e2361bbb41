#pragma once

#include <string>

#include "engine/shape.hpp"
#include "store/lazy.hpp"
#include "store/reader.hpp"

namespace runfold::engine {

/// A structure of an index file that is loaded on first use.
///
/// Beside the tests of store/fields.hpp, T has `check_against(shape)`, which runs on loading, and
/// may have `audit_against(shape, others...)`. The reader and the shape must outlive the part.
template <class T>
class Part {
 public:
  Part(const store::Reader& reader, const Shape& shape, std::string name)
      : reader_(reader), shape_(shape), name_(std::move(name)), value_([this] {
          T value = reader_.load<T>(name_);
          reader_.blaming(name_, [&] { value.check_against(shape_); });
          return value;
        }) {}

  [[nodiscard]] const T& operator*() const { return *value_; }
  const T* operator->() const { return &*value_; }

  /// `others` are parts that have passed their own audits.
  template <class... Others>
  void audit(const Others&... others) const {
    reader_.blaming(name_, [&] {
      store::audit(*value_);
      if constexpr (sizeof...(Others) > 0 || requires { value_->audit_against(shape_); }) {
        value_->audit_against(shape_, others...);
      }
    });
  }

 private:
  const store::Reader& reader_;
  const Shape& shape_;
  std::string name_;
  store::Lazy<T> value_;
};

}  // namespace runfold::engine

#pragma once

#include <string>

#include "engine/text_metadata.hpp"
#include "store/lazy.hpp"
#include "store/reader.hpp"

namespace runfold::engine {

/// A structure of an index file that is loaded on first use.
///
/// Beside the tests of store/fields.hpp, T has `check_against(metadata)`, which runs on loading,
/// and may have `audit_against(metadata, others...)`. The reader and the metadata must outlive the
/// part.
template <class T>
class Part {
 public:
  Part(const store::Reader& reader, const TextMetadata& metadata, std::string name)
      : reader_(reader), metadata_(metadata), name_(std::move(name)), value_([this] {
          T value = reader_.load<T>(name_);
          reader_.blaming(name_, [&] { value.check_against(metadata_); });
          return value;
        }) {}

  [[nodiscard]] const T& operator*() const { return *value_; }
  const T* operator->() const { return &*value_; }

  /// `others` are parts that have passed their own audits.
  template <class... Others>
  void audit(const Others&... others) const {
    reader_.blaming(name_, [&] {
      store::audit(*value_);
      if constexpr (sizeof...(Others) > 0 || requires { value_->audit_against(metadata_); }) {
        value_->audit_against(metadata_, others...);
      }
    });
  }

 private:
  const store::Reader& reader_;
  const TextMetadata& metadata_;
  std::string name_;
  store::Lazy<T> value_;
};

}  // namespace runfold::engine

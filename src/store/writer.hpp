#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "store/atomic_file.hpp"
#include "store/fields.hpp"
#include "store/layout.hpp"
#include "store/reader.hpp"

namespace runfold::store {

/// Writes an index file part by part, so that each part can be freed once it is written.
class Writer {
 public:
  /// Throws IoError if the file cannot be created, or if something at `path` is no index.
  explicit Writer(std::string path);

  /// Writes a number, an Array, or a structure whose fields become `name.field`.
  template <class T>
  void write(const std::string& name, const T& field) {
    if constexpr (std::same_as<T, uint64_t>) {
      add_entry(name, 0, field, 0);
    } else if constexpr (ArrayField<T>) {
      add_section(name, field.data(), field.size() * sizeof(typename T::Value));
    } else {
      T::fields(field, [&](const char* inner, const auto& value) {
        this->write(name + "." + inner, value);
      });
    }
  }

  /// Copies a whole index file into a section.
  void write_file(const std::string& name, const Reader& file);

  /// Copies a number or a section of another file, with the checksum that it has there.
  void copy(const Entry& entry, const Reader& file);

  /// Of the file, if it were completed now.
  [[nodiscard]] uint64_t size() const noexcept { return end_ + entries_.size() * sizeof(Entry); }

  struct Mark {
    uint64_t end;
    size_t entries;
  };

  /// For taking back all that is written after it.
  [[nodiscard]] Mark mark() const noexcept { return {end_, entries_.size()}; }
  void go_back(Mark mark);

  /// Completes the file and puts it in place. Without this call nothing is left behind. Without
  /// `flush` it does not wait for the disk, which suits a file whose checksums are tested before
  /// use.
  void commit(bool flush = true);

  /// Safe in a signal handler.
  void discard() const noexcept { file_.discard(); }

 private:
  void add_entry(const std::string& name, uint64_t offset, uint64_t size, uint64_t sum);
  void add_section(const std::string& name, const void* data, uint64_t size);

  std::string path_;
  AtomicFile file_;
  std::vector<Entry> entries_;
  uint64_t end_ = sizeof(Header);
};

}  // namespace runfold::store

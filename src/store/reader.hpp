#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "store/descriptor.hpp"
#include "store/fields.hpp"
#include "store/layout.hpp"

namespace runfold::store {

/// How sections get into memory.
enum class Access : uint8_t {
  kCopy,       ///< Read and checked. A file mapping may get no huge pages; a copy does.
  kMap,        ///< Mapped and checked.
  kUnchecked,  ///< Mapped, and not touched until a query needs them.
};

/// An open index file. Safe to share between threads; what it loads may outlive it.
class Reader {
 public:
  /// Checks the header and the directory. Throws IoError or FormatError.
  Reader(std::string path, Access access);

  /// The same for a whole index file that is the section `name` of another.
  Reader(const Reader& outer, const std::string& name);

  [[nodiscard]] bool has(std::string_view name) const noexcept;

  /// Loads what Writer::write stored under `name`. Throws IoError or FormatError.
  template <class T>
  [[nodiscard]] T load(const std::string& name) const {
    T field{};
    load_into(name, field);
    return field;
  }

  /// Runs `test`, and adds the file and the part `name` to a `require` that fails in it.
  template <class Test>
  void blaming(std::string_view name, Test test) const {
    try {
      test();
    } catch (const FormatError& error) {
      if (std::string_view(error.what()).starts_with(path_ + ": ")) throw;
      throw_damaged("in " + std::string(name) + ", " + error.what());
    }
  }

  /// Checks every section's checksum and the zeros between the sections.
  void check_all_bytes() const;

  /// Gives `take` these bytes of the file in pieces, in little memory.
  void stream(uint64_t offset, uint64_t size,
              const std::function<void(std::string_view)>& take) const;

  [[nodiscard]] Access access() const noexcept { return access_; }
  [[nodiscard]] const std::string& path() const noexcept { return path_; }
  [[nodiscard]] const Header& header() const noexcept { return header_; }
  [[nodiscard]] const std::vector<Entry>& entries() const noexcept { return entries_; }

 private:
  template <class T>
  void load_into(const std::string& name, T& field) const {
    if constexpr (std::same_as<T, uint64_t>) {
      field = find(name, 0).size;
    } else if constexpr (ArrayField<T>) {
      using Value = typename T::Value;
      const Entry& entry = find(name, sizeof(Value));
      field = T(std::static_pointer_cast<const Value>(section(entry)), entry.size / sizeof(Value));
    } else if (!load_earlier(name, field)) {
      T::fields(field,
                [&](const char* inner, auto& value) { load_into(name + "." + inner, value); });
      if constexpr (requires { field.check(); }) blaming(name, [&] { field.check(); });
    }
  }

  /// Returns whether the file has the structure in an earlier form, which is then converted.
  template <class T>
  bool load_earlier(const std::string& name, T& field) const {
    if constexpr (requires { typename T::Earlier; }) {
      if (has(name + "." + T::kOnlyInEarlier)) {
        const auto earlier = load<typename T::Earlier>(name);
        blaming(name, [&] {
          audit(earlier);
          field = T::from_earlier(earlier, header_.file_size);
        });
        return true;
      }
    }
    return false;
  }

  void read_header(uint64_t file_size);
  void read_directory();
  void read_at(uint64_t offset, void* data, uint64_t size) const;

  /// The section of cells of `cell_size` bytes, or with 0 the number, that is called `name`.
  [[nodiscard]] const Entry& find(const std::string& name, size_t cell_size) const;
  [[nodiscard]] std::shared_ptr<const void> section(const Entry& entry) const;
  [[nodiscard]] std::shared_ptr<const char> map() const;
  void check_section(const Entry& entry, uint64_t sum) const;
  [[noreturn]] void throw_damaged(const std::string& cause) const;

  std::string path_;
  Access access_;
  std::shared_ptr<const Descriptor> file_;
  uint64_t base_ = 0;  // where in that this index starts
  Header header_{};
  std::vector<Entry> entries_;
  std::shared_ptr<const char> mapping_;

  // The sections that are in use, so that two structures that need one share it.
  mutable std::mutex mutex_;
  mutable std::map<uint64_t, std::weak_ptr<const void>> loaded_;  // by entry
};

}  // namespace runfold::store

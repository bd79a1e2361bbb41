#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>

#include "input/archive_kind.hpp"
#include "input/stream.hpp"

struct archive;

namespace runfold::input {

/// Streams the entries of a tar or zip archive through libarchive, in stored order.
///
/// None of libarchive's filters is enabled, so it cannot start another program. Throws InputError
/// for an archive that is cut off, damaged or encrypted.
class ArchiveReader {
 public:
  struct Entry {
    std::string path;          ///< The archive's name, a slash and the path inside it.
    std::string special_kind;  ///< Such as "a symbolic link"; empty for a regular file.
    uint64_t size = 0;         ///< 0 if the archive does not say it beforehand.
  };

  ArchiveReader(Stream in, ArchiveKind kind);
  ArchiveReader(const ArchiveReader&) = delete;
  ArchiveReader& operator=(const ArchiveReader&) = delete;

  /// Goes to the next entry that is not a directory.
  [[nodiscard]] std::optional<Entry> next();

  /// The bytes of the current entry, to be used before the next call of next().
  [[nodiscard]] Stream open();

 private:
  class EntrySource;
  struct Callbacks;

  [[noreturn]] void fail(std::string_view name, const char* detail = nullptr) const;

  Stream in_;
  ArchiveKind kind_;
  std::exception_ptr fault_;  // from a callback; it must not unwind through libarchive
  std::unique_ptr<archive, int (*)(archive*)> handle_;
  uint64_t end_ = 0;  // of a zip file that can seek, without its comment
  std::string entry_path_;
  uint64_t entry_size_ = 0;
  bool entry_is_encrypted_ = false;
};

}  // namespace runfold::input

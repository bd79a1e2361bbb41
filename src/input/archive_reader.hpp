#pragma once

#include <exception>
#include <memory>
#include <optional>
#include <string>

#include "input/archive_kind.hpp"
#include "input/stream.hpp"

struct archive;

namespace runfold::input {

/// Streams the members of a tar or zip archive through libarchive, in stored order.
///
/// None of libarchive's filters is enabled, so it cannot start another program. Throws InputError
/// for an archive that is cut off, damaged or encrypted.
class ArchiveReader {
 public:
  struct Member {
    std::string path;        ///< The archive's name, a slash and the path inside it.
    std::string other_kind;  ///< What the member is, if it is no regular file.
  };

  ArchiveReader(Stream in, ArchiveKind kind);
  ArchiveReader(const ArchiveReader&) = delete;
  ArchiveReader& operator=(const ArchiveReader&) = delete;

  /// Goes to the next member that is not a directory.
  [[nodiscard]] std::optional<Member> next();

  /// The bytes of the current member, to be used before the next call of next().
  [[nodiscard]] Stream open();

 private:
  class MemberSource;
  struct Callbacks;

  [[noreturn]] void fail(std::string_view name, const char* detail = nullptr) const;

  Stream in_;
  ArchiveKind kind_;
  std::exception_ptr fault_;  // thrown in a callback, and kept from passing through C
  std::unique_ptr<archive, int (*)(archive*)> handle_;
  std::string member_path_;
  bool member_is_encrypted_ = false;
};

}  // namespace runfold::input

#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "store/descriptor.hpp"

namespace runfold::store {

/// A file that appears at its path whole or not at all.
///
/// It has no name while it is written, so not even a kill leaves anything behind. Where the file
/// system cannot do that it is called PATH.tmp-XXXXXXXXXXXXXXXX and is kept locked; the next
/// writer to the same path removes such files if nobody holds their lock.
class AtomicFile {
 public:
  enum class Scratch : uint8_t { kUnnamedIfPossible, kNamed };

  /// A symbolic link at `path` is followed, not replaced. Throws IoError.
  explicit AtomicFile(std::string path, Scratch scratch = Scratch::kUnnamedIfPossible);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile() { discard(); }

  void write(uint64_t offset, const void* data, size_t size);
  void truncate(uint64_t size);

  /// Flushes the file to the disk and moves it into place, with the permissions of the file that
  /// it replaces, and with its owner and group where the system allows.
  void commit(bool flush = true);

  /// Removes the scratch name, if there is one. Safe in a signal handler.
  void discard() const noexcept;

 private:
  void remove_stale_scratch() const;

  std::string path_;  // as given, for messages
  std::string target_;
  std::string directory_;
  std::string scratch_;
  Descriptor file_;
  bool named_ = false;
};

}  // namespace runfold::store

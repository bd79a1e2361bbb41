#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>

#include "store/descriptor.hpp"

namespace runfold::store {

/// A file without a name, which is gone when it is closed or the process ends.
class ScratchFile {
 public:
  /// All three throw IoError. Threads may read and write different ranges at once.
  explicit ScratchFile(const std::filesystem::path& folder);
  void write(uint64_t offset, std::span<const uint8_t> bytes) const;
  void read(uint64_t offset, std::span<uint8_t> bytes) const;

 private:
  std::string folder_;
  Descriptor file_;
};

}  // namespace runfold::store

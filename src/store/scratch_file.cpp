#include "store/scratch_file.hpp"

#include <fcntl.h>

#include <cstdlib>

namespace runfold::store {

ScratchFile::ScratchFile(const std::filesystem::path& folder) : folder_(folder) {
  std::string path = folder / ".runfold-scratch-XXXXXX";
  file_ = Descriptor(mkostemp(path.data(), O_CLOEXEC));
  if (!file_) throw_system_error(folder_, "create a scratch file there");
  unlink(path.c_str());
}

void ScratchFile::write(uint64_t offset, std::span<const uint8_t> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count =
        pwrite(file_.number(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw_system_error(folder_, "write a scratch file there");
    bytes = bytes.subspan(count);
    offset += count;
  }
}

void ScratchFile::read(uint64_t offset, std::span<uint8_t> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count =
        pread(file_.number(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count == 0) errno = EIO;
    if (count <= 0) throw_system_error(folder_, "read a scratch file there");
    bytes = bytes.subspan(count);
    offset += count;
  }
}

}  // namespace runfold::store

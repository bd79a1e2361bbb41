#include "indexing/shard_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include "store/reader.hpp"

namespace runfold::indexing {
namespace {

std::filesystem::path folder_for(const std::string& output, const std::filesystem::path& tmp_dir) {
  const std::filesystem::path target = std::filesystem::absolute(output);
  const std::string name = target.filename().string().substr(0, 200) + ".tmp-shards";
  if (tmp_dir.empty()) return target.parent_path() / name;
  return tmp_dir /
         fmt::format("{}-{:016x}", name, store::checksum(target.c_str(), target.native().size()));
}

}  // namespace

ShardFolder::ShardFolder(const std::string& output, const std::filesystem::path& tmp_dir) {
  for (int attempt = 1; !lock_; ++attempt) {
    path_ = folder_for(output, tmp_dir);
    if (attempt > 1) path_ += fmt::format("-{}", attempt);
    if (mkdir(path_.c_str(), 0700) != 0 && errno != EEXIST) {
      store::throw_system_error(path_, "create a folder for finished shards");
    }
    lock_ = store::Descriptor(open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
    struct stat status {};
    if (!lock_ || fstat(lock_.number(), &status) != 0) {
      store::throw_system_error(path_, "open the folder for finished shards");
    }
    const bool busy = flock(lock_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (busy || status.st_nlink == 0) lock_ = store::Descriptor();
  }
}

std::string ShardFolder::file_for(uint64_t fingerprint) const {
  return path_ / fmt::format("{:016x}.shard", fingerprint);
}

bool ShardFolder::holds_index(const std::string& file) {
  try {
    store::Reader(file, store::Access::kCopy).check_all_bytes();
    return true;
  } catch (const Error&) {
    unlink(file.c_str());
    return false;
  }
}

void ShardFolder::clear() const noexcept {
  std::error_code error;
  for (std::filesystem::directory_iterator it(path_, error), end; !error && it != end;
       it.increment(error)) {
    if (it->path().native().ends_with(".shard")) unlink(it->path().c_str());
  }
  rmdir(path_.c_str());
}

void ShardFolder::clear_if_left(const std::string& output,
                                const std::filesystem::path& tmp_dir) noexcept {
  try {
    if (std::filesystem::is_directory(folder_for(output, tmp_dir)))
      ShardFolder(output, tmp_dir).clear();
  } catch (const std::exception&) {
    return;  // the index is in place, whatever is left beside it
  }
}

}  // namespace runfold::indexing

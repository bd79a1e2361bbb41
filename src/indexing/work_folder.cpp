#include "indexing/work_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include "store/reader.hpp"
#include "store/writer.hpp"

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

WorkFolder::WorkFolder(const std::string& output, const std::filesystem::path& tmp_dir)
    : first_choice_(folder_for(output, tmp_dir)) {}

const std::filesystem::path& WorkFolder::path() {
  for (int attempt = 1; !lock_; ++attempt) {
    path_ = first_choice_;
    if (attempt > 1) path_ += fmt::format("-{}", attempt);
    if (mkdir(path_.c_str(), 0700) != 0 && errno != EEXIST) {
      store::throw_system_error(path_, "create a folder for finished batches");
    }
    lock_ = store::Descriptor(open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
    struct stat status {};
    if (!lock_ || fstat(lock_.number(), &status) != 0) {
      store::throw_system_error(path_, "open the folder for finished batches");
    }
    const bool busy = flock(lock_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    if (busy || status.st_nlink == 0) lock_ = store::Descriptor();
  }
  return path_;
}

bool WorkFolder::exists() const {
  std::error_code absent;
  return lock_ || std::filesystem::is_directory(first_choice_, absent);
}

std::string WorkFolder::shard_file(uint64_t fingerprint) {
  return path() / fmt::format("{:016x}.shard", fingerprint);
}

std::string WorkFolder::part_file(uint64_t fingerprint) {
  return path() / fmt::format("{:016x}.bwt", fingerprint);
}

bool WorkFolder::is_whole(const std::string& file) {
  try {
    store::Reader(file, store::Access::kCopy).check_all_bytes();
    return true;
  } catch (const Error&) {
    unlink(file.c_str());
    return false;
  }
}

bool WorkFolder::has_part(uint64_t fingerprint) {
  return exists() && is_whole(part_file(fingerprint));
}

merge::Part WorkFolder::load_part(uint64_t fingerprint) {
  const store::Reader reader(part_file(fingerprint), store::Access::kCopy);
  const auto landmarks = reader.load<store::Array<construct::Landmark>>("landmarks");
  return {reader.load<uint64_t>("start"),
          reader.load<construct::Bwt>("bwt"),
          {landmarks.begin(), landmarks.end()}};
}

void WorkFolder::save_part(uint64_t fingerprint, const merge::Part& part) {
  store::Buffer<construct::Landmark> landmarks;
  landmarks.append(part.landmarks);
  store::Writer out(part_file(fingerprint));
  out.write("start", part.start);
  out.write("bwt", part.bwt);
  out.write("landmarks", store::Array(std::move(landmarks)));
  out.commit(false);
  note_written(fingerprint);
}

void WorkFolder::remove_part(uint64_t fingerprint) { unlink(part_file(fingerprint).c_str()); }

void WorkFolder::clear() noexcept {
  try {
    if (!exists()) return;
    for (const std::filesystem::path& file : std::filesystem::directory_iterator(path())) {
      if (file.extension() == ".shard" || file.extension() == ".bwt") unlink(file.c_str());
    }
    rmdir(path_.c_str());
  } catch (const std::exception&) {
    return;  // the index is in place, whatever is left beside it
  }
}

}  // namespace runfold::indexing

#include "input/git_contents.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "input/codec.hpp"
#include "input/file.hpp"
#include "input/file_name.hpp"
#include "input/unpacker.hpp"
#include "runfold/error.hpp"

namespace runfold::input {
namespace {

bool is_packed_file(const std::string& name, std::string_view bytes) {
  const auto starts = [&](const Codec& codec) { return codec.starts(bytes.substr(0, kCodecHead)); };
  return !bytes.empty() && (has_archive_suffix(name) || std::ranges::any_of(codecs(), starts));
}

/// Reads a file under the name of its pointer.
class RenamedSource final : public Source {
 public:
  explicit RenamedSource(Stream in) : in_(std::move(in)) {}

  size_t read(std::span<char> out) override {
    const size_t count = in_.chunk().copy(out.data(), out.size());
    in_.consume(count);
    return count;
  }

 private:
  Stream in_;
};

}  // namespace

GitContents::GitContents(const GitRepository& repository, bool unpack, const InputOptions& options)
    : repository_(repository), options_(options), unpacks_(unpack) {}

std::string GitContents::large_file_of(std::string_view bytes) const {
  constexpr size_t kLongestPointer = 1024;
  constexpr size_t kDigits = 64;
  constexpr std::string_view kKey = "\noid sha256:";
  if (bytes.size() > kLongestPointer || !bytes.starts_with("version https://git-lfs.")) return {};
  const size_t key = bytes.find(kKey);
  const std::string_view id = key == bytes.npos ? "" : bytes.substr(key + kKey.size(), kDigits);
  if (id.size() < kDigits || id.find_first_not_of("0123456789abcdef") != id.npos) return {};
  return fmt::format("{}lfs/objects/{}/{}/{}", repository_.git_folder(), id.substr(0, 2),
                     id.substr(2, 2), id);
}

bool GitContents::read(const std::string& name, std::string_view bytes, const FileSink& sink) {
  if (const std::string large = large_file_of(bytes); !large.empty()) {
    const auto open = [&] {
      return Stream(name, std::make_unique<RenamedSource>(open_file(large)));
    };
    if (unpacks_ && ::access(large.c_str(), R_OK) == 0) {
      if (!unpack(open, sink)) sink(open());
      return false;
    }
    pointers_.add(name);
  } else if (is_packed_file(name, bytes)) {
    if (unpacks_ && unpack([&] { return Stream(name, bytes); }, sink)) return false;
    packed_.add(name);
  }
  sink(Stream(name, bytes));
  return true;
}

// One damaged file in an old commit must not keep a whole history from being indexed, and documents
// cannot be taken back. So there is a trial first.
bool GitContents::unpack(const std::function<Stream()>& open, const FileSink& sink) {
  const InputOptions plain;
  PathFilter filter(plain);
  const FileOrigin origin{history::kHexDigits + 1};
  bool has_files = false;
  const auto try_file = [&](Stream in, const FileOrigin& /*origin*/) {
    while (!in.chunk().empty()) in.consume(in.chunk().size());
    has_files = true;
  };
  try {
    Unpacker(plain, filter, {try_file}).add(open(), origin);
  } catch (const InputError&) {
    return false;
  }
  const auto pass_on = [&](Stream in, const FileOrigin& /*origin*/) { sink(std::move(in)); };
  if (has_files) Unpacker(plain, filter, {pass_on}).add(open(), origin);
  return has_files;
}

void GitContents::report() const {
  const auto warn = [&](const Tally& tally, std::string_view what, std::string_view advice) {
    if (tally.count == 0 || !options_.on_message || options_.raw) return;
    options_.on_message(fmt::format(
        "{}: is {} and is indexed as the bytes it is{}; {}", tally.first, what,
        tally.count == 1 ? "" : fmt::format(", like {} more", tally.count - 1), advice));
  };
  warn(packed_, "compressed or an archive",
       unpacks_ ? "it is damaged or holds no file" : "build with --unpack to search what it holds");
  warn(pointers_, "a pointer of Git LFS",
       unpacks_ ? "its file has not been fetched, so run `git lfs fetch --all` and build again"
                : "after `git lfs fetch --all`, build with --unpack to search its file");
}

}  // namespace runfold::input

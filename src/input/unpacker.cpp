#include "input/unpacker.hpp"

#include <string>
#include <utility>

#include "input/archive_reader.hpp"
#include "input/decompress.hpp"
#include "input/file_name.hpp"

namespace runfold::input {
namespace {

/// Gives the bytes that were taken from a stream, and then the rest of it.
class RejoinedSource final : public Source {
 public:
  RejoinedSource(std::string start, Stream rest)
      : start_(std::move(start)), rest_(std::move(rest)) {}

  size_t read(std::span<char> out) override {
    if (given_ < start_.size()) {
      const size_t count = start_.copy(out.data(), out.size(), given_);
      given_ += count;
      return count;
    }
    std::string().swap(start_);
    const size_t count = rest_.chunk().copy(out.data(), out.size());
    rest_.consume(count);
    return count;
  }

 private:
  std::string start_;
  size_t given_ = 0;
  Stream rest_;
};

}  // namespace

Unpacker::Unpacker(const InputOptions& options, PathFilter& filter, Callbacks callbacks)
    : options_(options), filter_(filter), callbacks_(std::move(callbacks)) {}

void Unpacker::add(Stream in, FileOrigin origin, bool is_pipe) {
  if (options_.raw) return callbacks_.on_file(std::move(in), origin);
  const std::string name = in.name();
  const std::optional<size_t> relative_start = origin.relative_start;
  const bool lies_in_directory = relative_start && origin.layers == 0;
  in = decompress(std::move(in), origin.layers, options_.on_message);
  // A .docx or .jar file is a zip archive too, but inside a collection it is meant as one file.
  const bool may_be_archive = !relative_start || has_archive_suffix(name);
  const std::optional<ArchiveKind> kind = may_be_archive ? detect_archive(in) : std::nullopt;
  if (kind) enter_layer(in, origin.layers);
  origin.is_unpacked_inside |= lies_in_directory && origin.layers > 0;
  if (kind) {
    if (is_pipe && callbacks_.on_preview) in = previewed(std::move(in));
    add_members(std::move(in), *kind, origin);
  } else if (!relative_start || !may_be_archive || filter_.takes(name, *relative_start)) {
    callbacks_.on_file(std::move(in), origin);
  }
}

void Unpacker::add_members(Stream in, ArchiveKind kind, FileOrigin origin) {
  const size_t relative_start = origin.relative_start.value_or(in.name().size() + 1);
  ArchiveReader archive(std::move(in), kind);
  while (const std::optional<ArchiveReader::Entry> entry = archive.next()) {
    const bool wanted = has_archive_suffix(entry->path)
                            ? filter_.enters(entry->path, relative_start)
                            : filter_.takes(entry->path, relative_start);
    if (!wanted) continue;
    if (entry->special_kind.empty()) {
      add(archive.open(), {relative_start, entry->size, origin.layers, origin.is_unpacked_inside});
    } else {
      filter_.pass_over(entry->path, entry->special_kind);
    }
  }
}

Stream Unpacker::previewed(Stream in) const {
  constexpr size_t kPreview = size_t{4} << 20;
  std::string name = in.name();
  std::string start;
  start.reserve(kPreview + Stream::kCapacity);
  while (start.size() < kPreview && !in.chunk().empty()) {
    start += in.chunk();
    in.consume(in.chunk().size());
  }
  callbacks_.on_preview(Stream(name, start));
  return {std::move(name), std::make_unique<RejoinedSource>(std::move(start), std::move(in))};
}

}  // namespace runfold::input

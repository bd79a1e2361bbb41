#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "input/archive_reader.hpp"
#include "input/decompress.hpp"
#include "input/document_splitter.hpp"
#include "input/file.hpp"
#include "input/file_name.hpp"
#include "input/listing.hpp"
#include "input/path_filter.hpp"
#include "runfold/error.hpp"
#include "runfold/input.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

/// Takes files out of their compression and archives, and hands them to a splitter.
class Unpacker {
 public:
  Unpacker(const InputOptions& options, PathFilter& filter, DocumentSplitter& splitter)
      : options_(options), filter_(filter), splitter_(splitter) {}

  /// `relative_start` is as in ListedFile, and `depth` counts the layers around the file.
  void add(Stream in, std::optional<size_t> relative_start, unsigned depth) {
    if (options_.raw) return splitter_.add(std::move(in));
    const std::string name = in.name();
    const bool is_outermost = depth == 0;
    in = decompress(std::move(in), depth, options_.on_message);
    // A .docx or .jar file is a zip archive too, but inside a collection it is meant as one file.
    const bool may_be_archive = !relative_start || has_archive_suffix(name);
    if (const auto kind = may_be_archive ? detect_archive(in) : std::nullopt) {
      enter_layer(in, depth);
      add_entries(std::move(in), *kind, relative_start.value_or(name.size() + 1), depth);
    } else if (!relative_start || !may_be_archive || filter_.takes(name, *relative_start)) {
      splitter_.add(std::move(in));
    } else {
      return;
    }
    if (relative_start && is_outermost && depth > 0) report_unpacked(name);
  }

 private:
  void add_entries(Stream in, ArchiveKind kind, size_t relative_start, unsigned depth) {
    ArchiveReader archive(std::move(in), kind);
    while (const std::optional<ArchiveReader::Entry> entry = archive.next()) {
      const bool wanted = has_archive_suffix(entry->path)
                              ? filter_.enters(entry->path, relative_start)
                              : filter_.takes(entry->path, relative_start);
      if (!wanted) continue;
      if (entry->special_kind.empty()) {
        add(archive.open(), relative_start, depth);
      } else {
        report_passed_over(options_, entry->path, entry->special_kind);
      }
    }
  }

  /// Warns once that extraction will not give a directory of text back exactly as it was stored.
  void report_unpacked(const std::string& name) {
    if (!splitter_.holds_text() || !options_.on_message ||
        std::exchange(warned_of_unpacking_, true))
      return;
    options_.on_message(
        fmt::format("{}: is indexed and extracted unpacked, like any other compressed file or "
                    "archive; give --raw to keep such files as they are stored",
                    name));
  }

  const InputOptions& options_;
  PathFilter& filter_;
  DocumentSplitter& splitter_;
  bool warned_of_unpacking_ = false;
};

uint64_t total_size(const std::vector<ListedFile>& files) {
  uint64_t total = 0;
  for (const ListedFile& file : files) {
    if (!file.size) return 0;
    total += *file.size;
  }
  return total;
}

}  // namespace
}  // namespace runfold::input

namespace runfold {

void read_documents(std::span<const std::string> inputs, const InputOptions& options,
                    DocumentSink& sink) {
  if (inputs.empty()) throw InputError("no documents: no input was given; name at least one file");
  input::PathFilter filter(options);
  const std::vector<input::ListedFile> files = input::list_files(inputs, options, filter);
  const bool as_text = options.raw && options.format == Format::kAuto;
  input::DocumentSplitter splitter(as_text ? Format::kText : options.format, options, sink);
  input::Unpacker unpacker(options, filter, splitter);

  const uint64_t total = input::total_size(files);
  if (total > limits::kTotalLength) {
    throw InputError(
        fmt::format("the inputs hold {} bytes, and the limit is {}; index them in parts", total,
                    limits::kTotalLength));
  }
  uint64_t done = 0;
  for (const input::ListedFile& file : files) {
    const uint64_t end = file.size ? done + *file.size : UINT64_MAX;
    const auto advance = [&](uint64_t bytes) {
      done += std::min(bytes, end - done);  // Parts of a zip file are read twice, and files grow.
      if (options.on_progress) options.on_progress(done, total);
    };
    unpacker.add(input::open_file(file.path, advance), file.relative_start, 0);
    if (file.size && done < end) advance(end - done);
  }

  filter.report();
  if (!splitter.has_documents()) {
    throw InputError(fmt::format(
        "{}{}: no documents, since every file is empty or left out; check the input{}",
        input::display_path(inputs[0]), inputs.size() > 1 ? " and the other inputs" : "",
        options.include.empty() && options.exclude.empty() ? "" : ", --include and --exclude"));
  }
}

}  // namespace runfold

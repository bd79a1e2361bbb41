#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "input/document_splitter.hpp"
#include "input/file.hpp"
#include "input/file_chooser.hpp"
#include "input/grouper.hpp"
#include "input/listing.hpp"
#include "input/path_filter.hpp"
#include "input/survey.hpp"
#include "input/unpacker.hpp"
#include "runfold/error.hpp"
#include "runfold/input.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

/// What the default grouping depends on.
struct InputShape {
  bool is_one_folder = false;
  bool is_one_file = false;  ///< Which may be an archive.
  bool has_one_sequence_file = false;
};

InputShape shape_of(size_t inputs, const std::vector<ListedFile>& files,
                    const FileChooser& chooser) {
  const bool is_one = inputs == 1 && !files.empty();
  return {is_one && files[0].relative_start, is_one && !files[0].relative_start,
          std::ranges::all_of(files, can_be_read_twice) && chooser.sequence_files() == 1};
}

Grouper::File file_to_group(const std::string& path, const FileOrigin& origin,
                            const InputShape& shape, const InputOptions& options) {
  if (!origin.relative_start) return {path, path, shape.is_one_file || shape.has_one_sequence_file};
  const size_t release_end = shape.is_one_folder && !options.group_by
                                 ? path.find('/', *origin.relative_start)
                                 : std::max<size_t>(*origin.relative_start, 2) - 1;
  return {path, path.substr(0, release_end), shape.has_one_sequence_file};
}

Unpacker::Callbacks reading_into(DocumentSplitter& splitter, Grouper& grouper,
                                 const InputShape& shape, FileChooser& chooser, Survey& survey,
                                 const InputOptions& options) {
  Unpacker::Callbacks callbacks{[&](Stream in, const FileOrigin& origin) {
    survey.prepare_for(in, origin);
    if (const std::optional<Format> format = chooser.choose(in, origin)) {
      const std::string name = in.name();
      grouper.begin_file(file_to_group(name, origin, shape, options));
      splitter.add(std::move(in), *format);
      if (origin.is_unpacked_inside) splitter.warn_of_unpacking(name);
    }
  }};
  if (chooser.needs_survey()) {
    callbacks.on_preview = [&](Stream start) { survey.look_at(std::move(start)); };
  }
  return callbacks;
}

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
  const uint64_t total = input::total_size(files);
  if (total > limits::kTotalLength) {
    throw InputError(
        fmt::format("the inputs hold {} bytes, and the limit is {}; index them in parts", total,
                    limits::kTotalLength));
  }

  input::Grouper grouper(options, sink);
  input::FileChooser chooser(options);
  input::Survey survey(options, chooser, total);
  if (chooser.needs_survey()) survey.look_at(files);

  const bool as_text = options.raw && options.format == Format::kAuto;
  input::DocumentSplitter splitter(as_text ? Format::kText : options.format, options, grouper);
  const input::InputShape shape = input::shape_of(inputs.size(), files, chooser);
  input::Unpacker unpacker(options, filter,
                           input::reading_into(splitter, grouper, shape, chooser, survey, options));
  uint64_t done = 0;
  for (const input::ListedFile& file : files) {
    const uint64_t end = file.size ? done + *file.size : UINT64_MAX;
    const auto advance = [&](uint64_t bytes) {
      done += std::min(bytes, end - done);  // Parts of a zip file are read twice, and files grow.
      if (options.on_progress) options.on_progress(done, total);
    };
    unpacker.add(input::open_file(file.path, advance), input::origin_of(file),
                 !input::can_be_read_twice(file));
    if (file.size && done < end) advance(end - done);
  }

  filter.report();
  chooser.finish();
  splitter.finish();
  grouper.finish();
  if (!splitter.has_documents()) {
    throw InputError(fmt::format(
        "{}{}: no documents, since every file is empty or left out; check the input{}",
        input::display_path(inputs[0]), inputs.size() > 1 ? " and the other inputs" : "",
        options.include.empty() && options.exclude.empty() ? "" : ", --include and --exclude"));
  }
}

}  // namespace runfold

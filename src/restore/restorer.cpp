#include <utility>

#include "restore/extraction.hpp"
#include "restore/file_plan.hpp"
#include "restore/folder_writer.hpp"
#include "runfold/error.hpp"
#include "runfold/restore.hpp"

namespace runfold {

struct Restorer::State {
  State(Index source, const std::filesystem::path& folder, RestoreOptions chosen)
      : index(std::move(source)),
        options(std::move(chosen)),
        writer(folder, options.index_path, options.replace) {}

  void write(const std::vector<restore::PlannedFile>& files, unsigned threads) {
    const auto append = [&](size_t file, std::string_view bytes) {
      writer.append(files[file].path, bytes);
    };
    const restore::Extraction extraction{index.stats().length, threads, append,
                                         options.on_progress};
    write_excerpts(index, extraction, [&](restore::ExcerptChunker& chunker) {
      for (size_t file = 0; file < files.size(); ++file) {
        for (uint64_t document = files[file].begin; document < files[file].end; ++document) {
          restore::Excerpt excerpt =
              restore::whole_document(index, document, options.line_width, options.names);
          excerpt.file = file;
          chunker.add(std::move(excerpt));
        }
      }
    });
    writer.finish();
  }

  Index index;
  RestoreOptions options;
  restore::FolderWriter writer;
  bool has_run = false;
};

Restorer::Restorer(Index index, const std::filesystem::path& folder, RestoreOptions options) {
  if (folder.empty()) throw ArgumentError("the folder to restore into has an empty path");
  index.require_text();
  state_ = std::make_unique<State>(std::move(index), folder, std::move(options));
}

Restorer::Restorer(Restorer&& other) noexcept = default;
Restorer& Restorer::operator=(Restorer&& other) noexcept = default;
Restorer::~Restorer() = default;

void Restorer::run() {
  if (!state_ || std::exchange(state_->has_run, true)) {
    throw ArgumentError("a restorer runs only once; make another");
  }
  const RestoreOptions& options = state_->options;
  const unsigned threads = output::checked_threads(options.threads);
  const std::vector<restore::PlannedFile> files =
      restore::plan_files(state_->index, options.drop_parents, [&](std::string_view message) {
        if (options.on_message) options.on_message(message);
      });
  for (const restore::PlannedFile& file : files) state_->writer.check(file.path);
  try {
    state_->write(files, threads);
  } catch (...) {
    discard_scratch();
    throw;
  }
}

void Restorer::discard_scratch() const noexcept {
  if (state_) state_->writer.abandon();
}

}  // namespace runfold

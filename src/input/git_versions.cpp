#include "input/git_versions.hpp"

#include <fmt/core.h>

#include "history/line_delta.hpp"

namespace runfold::input {
namespace {

std::string last_component(const std::string& path) { return path.substr(path.rfind('/') + 1); }

}  // namespace

VersionWriter::VersionWriter(const GitRepository& repository, bool unpack,
                             const InputOptions& options, history::Recording& recording,
                             DocumentSink& sink)
    : repository_(repository),
      options_(options),
      recording_(recording),
      graph_(recording.graph),
      has_lines_(options.format == Format::kLines),
      grouper_(options, sink),
      splitter_(has_lines_ ? Format::kLines : Format::kText, options, *this),
      contents_(repository, unpack, options) {
  splitter_.settle_content();
  for (uint32_t version = 0; version < graph_.versions.size(); ++version) offer_as_base(version);
}

void VersionWriter::begin_document(std::string_view name, std::string_view description) {
  grouper_.begin_document(name, description);
  ++recording_.next_document;
}

void VersionWriter::append(std::string_view bytes) {
  has_nul_ = has_nul_ || bytes.find('\0') != std::string_view::npos;
  grouper_.append(bytes);
}

void VersionWriter::write(uint32_t number, uint32_t commit, uint32_t before) {
  history::Version& version = graph_.versions[number];
  const std::string& path = graph_.paths[version.path];
  const std::string id = history::to_hex(graph_.commits[commit].id);
  const std::string name = fmt::format("{}:{}", id, path);
  const uint32_t base = likely_base(number, before);
  version.commit = commit;
  version.text.reset();
  repository_.with_file(version.blob, [&](std::string_view bytes) {
    bytes_read_ += bytes.size();
    if (adopt(version, name, bytes)) return;
    version.first_document = recording_.next_document;
    has_nul_ = false;
    const bool is_as_stored = contents_.read(name, bytes, [&](Stream in) {
      grouper_.begin_file({path, id});
      splitter_.add(std::move(in));
    });
    version.documents = recording_.next_document - version.first_document;
    version.is_binary = has_nul_;
    version.is_as_stored = is_as_stored && !has_lines_;
    if (version.is_as_stored) set_delta(number, base, bytes);
  });
  offer_as_base(number);
  if (options_.on_progress) options_.on_progress(bytes_read_, 0);
}

bool VersionWriter::adopt(history::Version& version, const std::string& name,
                          std::string_view bytes) const {
  if (!recording_.find_unrecorded) return false;
  const auto& find = recording_.find_unrecorded;
  const bool is_split = has_lines_ && !bytes.empty();
  const std::optional<uint64_t> first = find(is_split ? name + ":1" : name);
  if (!first) return false;
  version.first_document = *first;
  version.documents = 1;
  while (is_split &&
         find(fmt::format("{}:{}", name, version.documents + 1)) == *first + version.documents) {
    ++version.documents;
  }
  version.is_binary = bytes.find('\0') != std::string_view::npos;
  return true;
}

void VersionWriter::keep_text(uint32_t number) {
  history::Version& version = graph_.versions[number];
  if (version.documents > 0 || version.text || !repository_.has_object(version.blob)) return;
  repository_.with_file(version.blob, [&](std::string_view bytes) {
    contents_.read(history::to_hex({}) + ':' + graph_.paths[version.path], bytes, [&](Stream in) {
      std::string& text = version.text ? version.text->append("\n") : version.text.emplace();
      for (; !in.chunk().empty(); in.consume(in.chunk().size())) text += in.chunk();
    });
  });
  version.is_binary = version.text && version.text->find('\0') != std::string::npos;
}

uint32_t VersionWriter::likely_base(uint32_t version, uint32_t before) const {
  if (before != history::kNone && graph_.versions[before].is_as_stored) return before;
  const auto same = by_blob_.find(graph_.versions[version].blob);
  if (same != by_blob_.end()) return same->second;
  const auto namesake =
      by_file_name_.find(last_component(graph_.paths[graph_.versions[version].path]));
  return namesake == by_file_name_.end() ? history::kNone : namesake->second;
}

void VersionWriter::offer_as_base(uint32_t number) {
  const history::Version& version = graph_.versions[number];
  if (!version.is_as_stored) return;
  by_blob_[version.blob] = number;
  by_file_name_[last_component(graph_.paths[version.path])] = number;
}

void VersionWriter::set_delta(uint32_t number, uint32_t base, std::string_view bytes) {
  constexpr size_t kMostRecentBytes = 4 << 20;
  history::Version& version = graph_.versions[number];
  if (const auto recent = recent_texts_.extract(base)) {
    version.delta = history::line_delta(recent.mapped(), bytes);
    recent_bytes_ -= recent.mapped().size();
  } else if (base != history::kNone && repository_.has_object(graph_.versions[base].blob)) {
    repository_.with_file(graph_.versions[base].blob, [&](std::string_view older) {
      version.delta = history::line_delta(older, bytes);
    });
  }
  if (!version.delta.empty()) version.base = base;

  if (bytes.size() > kMostRecentBytes) return;
  if (recent_bytes_ + bytes.size() > kMostRecentBytes) {
    recent_texts_.clear();
    recent_bytes_ = 0;
  }
  recent_texts_.emplace(number, bytes);
  recent_bytes_ += bytes.size();
}

void VersionWriter::finish() {
  contents_.report();
  grouper_.finish();
}

}  // namespace runfold::input

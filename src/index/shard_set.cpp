#include "index/shard_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "runfold/limits.hpp"

namespace runfold::index {

ShardSet::ShardSet(std::string path)
    : path_(std::move(path)),
      bounds_([this] { return joined_bounds(); }),
      names_([this] { return joined_names(); }),
      groups_([this] { return Groups(*this); }),
      history_([this] { return load_history(history_files_, metadata_.documents); }) {}

ShardSet::ShardSet(const std::string& path, store::Access access) : ShardSet(path) {
  const auto reader = std::make_shared<const store::Reader>(path, access);
  checksum_ = reader->header().checksum;
  bytes_ = reader->header().file_size;
  try {
    add_file(reader, 0);
    sum_up();
  } catch (const InputError& error) {
    throw FormatError(error.what());
  }
  if (!is_set(*reader)) return;
  const auto alphabet = reader->load<uint64_t>("set.alphabet");
  reader->blaming("set", [&] {
    store::require(alphabet <= static_cast<uint64_t>(Alphabet::kProtein), "the alphabet is known");
  });
  set_alphabet(static_cast<Alphabet>(alphabet));
}

ShardSet::ShardSet(std::string path, std::span<const ShardFile> files) : ShardSet(std::move(path)) {
  for (const ShardFile& file : files) add_file(file.reader, 1);
  sum_up();
}

// The history of a set takes the place of those of its members.
void ShardSet::add_file(const std::shared_ptr<const store::Reader>& reader, unsigned depth) {
  const size_t histories = history_files_.size();
  const uint64_t first = metadata_.documents;
  add_members(reader, depth);
  if (!holds_history(*reader)) return;
  history_files_.resize(histories);
  history_files_.push_back({reader, first, metadata_.documents - first});
}

void ShardSet::add_members(const std::shared_ptr<const store::Reader>& reader, unsigned depth) {
  if (depth > limits::kNesting || shards_.size() == limits::kShards) {
    throw InputError(fmt::format(
        "{}: more than the limit of {} shards, or of {} sets inside one another; merge some", path_,
        limits::kShards, limits::kNesting));
  }
  if (!is_set(*reader)) {
    shards_.push_back(std::make_unique<Shard>(reader));
    firsts_.push_back(metadata_.documents);
    metadata_.documents += shards_.back()->metadata().documents;
    return;
  }
  sets_.push_back(reader);
  for (const ShardFile& file : shard_files_of(reader)) {
    if (!file.link.empty()) bytes_ += file.reader->header().file_size;
    add_file(file.reader, depth + 1);
  }
}

void ShardSet::sum_up() {
  std::string bytes;
  std::map<Alphabet, uint64_t> lengths;
  for (const std::unique_ptr<Shard>& one : shards_) {
    if (one->content() != content()) {
      throw InputError(
          fmt::format("{}: {} and {} differ in what their documents are: sequences, text or lines",
                      path_, shard(0).path(), one->path()));
    }
    has_circles_ |= one->has_circles();
    metadata_.length += one->metadata().length;
    metadata_.runs += one->metadata().runs;
    metadata_.offset_bits = std::max(metadata_.offset_bits, one->metadata().offset_bits);
    bytes.append(one->metadata().bytes.begin(), one->metadata().bytes.end());
    lengths[one->alphabet()] += one->metadata().length;
  }
  if (metadata_.documents > limits::kDocuments || metadata_.length > limits::kTotalLength ||
      succinct::width_for(metadata_.documents - 1) + metadata_.offset_bits > 63) {
    throw InputError(path_ + ": the shards together exceed the limits on documents and length");
  }
  store::Buffer<char> distinct;
  distinct.append(construct::distinct_bytes(bytes));
  metadata_.bytes = store::Array(std::move(distinct));
  set_alphabet(
      std::ranges::max_element(lengths, {}, [](const auto& pair) { return pair.second; })->first);
}

void ShardSet::set_alphabet(Alphabet alphabet) {
  alphabet_ = alphabet;
  tidier_ = {alphabet, {metadata_.bytes.data(), metadata_.bytes.size()}};
}

engine::Bounds ShardSet::joined_bounds() const {
  succinct::PackedBuffer starts(succinct::width_for(metadata_.length));
  uint64_t before = 0;
  for (const std::unique_ptr<Shard>& one : shards_) {
    for (uint64_t i = 0; i < one->metadata().documents; ++i)
      starts.push_back(before + one->bounds().starts[i]);
    before += one->metadata().length;
  }
  starts.push_back(before);
  return {succinct::SortedArray(succinct::PackedArray(std::move(starts)))};
}

DistinctNames ShardSet::joined_names() const {
  StringList names;
  for (const std::unique_ptr<Shard>& one : shards_) {
    for (uint64_t i = 0; i < one->metadata().documents; ++i)
      names.add(one->catalog().original_name(i));
  }
  return DistinctNames(names);
}

ShardSet::Home ShardSet::home(uint64_t document) const {
  if (document >= metadata_.documents) {
    throw ArgumentError(fmt::format("{}: there is no document number {}; there are {}", path_,
                                    document, metadata_.documents));
  }
  const size_t i = std::ranges::upper_bound(firsts_, document) - firsts_.begin() - 1;
  return {shards_[i].get(), document - firsts_[i]};
}

std::string_view ShardSet::name(uint64_t document) const {
  const Home found = home(document);
  return shards_.size() == 1 ? found.shard->catalog().name(document) : names_->names[document];
}

std::optional<uint64_t> ShardSet::find(std::string_view name) const {
  if (shards_.size() == 1) return shard(0).catalog().find(name);
  return names_->names.find(name, names_->sorted);
}

bool ShardSet::uses_file(const std::filesystem::path& path) const {
  const auto is_it = [&](const auto& file) {
    std::error_code absent;
    return std::filesystem::equivalent(file->path(), path, absent);
  };
  return std::ranges::any_of(sets_, is_it) || std::ranges::any_of(shards_, is_it);
}

void ShardSet::require_more_than_counts(std::string_view lacking) const {
  for (const std::unique_ptr<Shard>& one : shards_) one->require_more_than_counts(lacking);
}

Stats ShardSet::stats() const {
  Stats total = shard(0).stats();
  for (size_t i = 1; i < shards_.size(); ++i) {
    const Stats more = shard(i).stats();
    total.has_text = total.has_text && more.has_text;
    total.count_only = total.count_only || more.count_only;
    total.circular_documents += more.circular_documents;
    total.bidirectional = total.bidirectional && more.bidirectional;
    total.bytes += more.bytes;
    total.run_lengths.resize(std::max(total.run_lengths.size(), more.run_lengths.size()));
    for (size_t k = 0; k < more.run_lengths.size(); ++k)
      total.run_lengths[k] += more.run_lengths[k];
    for (const Stats::Figure& section : more.sections) {
      const auto same = std::ranges::find(total.sections, section.name, &Stats::Figure::name);
      if (same == total.sections.end()) {
        total.sections.push_back(section);
      } else {
        same->value += section.value;
      }
    }
  }
  total.sections.front().value += bytes_ - total.bytes;
  total.bytes = bytes_;
  total.alphabet = alphabet_;
  total.documents = metadata_.documents;
  total.length = metadata_.length - metadata_.documents;
  total.sigma = metadata_.bytes.size();
  total.runs = metadata_.runs;
  total.shards = shards_.size();
  return total;
}

void ShardSet::verify() const {
  for (const auto& set : sets_) set->check_all_bytes();
  for (const std::unique_ptr<Shard>& one : shards_) one->verify();
  if (has_history()) history().verify(bounds());
}

}  // namespace runfold::index

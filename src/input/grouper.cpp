#include "input/grouper.hpp"

#include <fmt/core.h>

#include "input/file.hpp"
#include "input/file_name.hpp"
#include "runfold/error.hpp"

namespace runfold {
namespace input {
namespace {

/// SAMPLE#HAPLOTYPE of SAMPLE#HAPLOTYPE#CONTIG, and SAMPLE of SAMPLE#CONTIG.
std::optional<std::string_view> haplotype_of(std::string_view name) {
  const size_t first = name.find('#');
  if (first == 0 || first == std::string_view::npos) return std::nullopt;
  const size_t second = name.find('#', first + 1);
  return name.substr(0, second == std::string_view::npos ? first : second);
}

}  // namespace

Grouper::Grouper(const InputOptions& options, DocumentSink& sink) : options_(options), sink_(sink) {
  if (options.group_by != GroupBy::kName) return;
  if (options.group_table.empty()) throw ArgumentError("the path of the table of groups is empty");
  table_.emplace(options.group_table);
  if (const auto warning = table_->warning(); warning && options.on_message)
    options.on_message(fmt::format("{}: {}", options.group_table, *warning));
}

void Grouper::set_content(Content content) {
  has_sequences_ = content == Content::kSequences;
  sink_.set_content(content);
}

void Grouper::take_next_file() {
  const File file = std::move(waiting_.front());
  waiting_.pop_front();
  if (table_) {
    listed_as_ = table_->of_file(file.path);
    if (listed_as_ == nullptr) listed_as_ = table_->of_file(file.release);
  }
  if (options_.group_by.value_or(GroupBy::kFile) == GroupBy::kRecord) return;
  if (!options_.group_by && has_sequences_ && file.is_alone) return;
  const std::string& unit = has_sequences_ ? file.path : file.release;
  if (!has_sequences_ && unit == unit_) return;
  unit_ = unit;
  const std::string path = unit == kStdinPath ? "stdin" : normal_path(unit);
  unit_label_ = {GroupBy::kFile, std::string(without_suffixes(path))};
}

std::optional<std::string_view> Grouper::named_group(std::string_view name) const {
  if (!table_) return haplotype_of(name);
  const std::string* group = table_->of_record(name);
  if (group == nullptr && has_sequences_ && options_.full_names)
    group = table_->of_record(name.substr(0, name.find_first_of(" \t")));
  if (group == nullptr) group = listed_as_;
  return group == nullptr ? std::nullopt : std::optional<std::string_view>(*group);
}

void Grouper::begin_document(std::string_view name, std::string_view description) {
  if (!waiting_.empty()) take_next_file();
  const bool is_pansn = options_.group_by == GroupBy::kPanSn;
  const bool wants_name = is_pansn || table_;
  if (const auto group = wants_name ? named_group(name) : std::nullopt) {
    sink_.set_group({is_pansn ? GroupBy::kPanSn : GroupBy::kName, std::string(*group)});
  } else if (is_pansn) {
    if (uncovered_++ == 0) first_uncovered_ = name;
    sink_.set_group({GroupBy::kPanSn, std::string(name)});
  } else {
    if (wants_name && uncovered_++ == 0) first_uncovered_ = name;
    sink_.set_group(unit_label_);
    unit_label_.resumes = true;
  }
  sink_.begin_document(name, description);
}

void Grouper::finish() {
  sink_.set_group({});
  if (uncovered_ == 0 || !options_.on_message) return;
  options_.on_message(fmt::format(
      "{} {}, such as '{:.100}', {}", uncovered_, uncovered_ == 1 ? "document" : "documents",
      first_uncovered_,
      table_ ? fmt::format("had no row in {}; those are grouped by file", options_.group_table)
             : "had no name like SAMPLE#HAPLOTYPE#CONTIG; those are grouped by their whole names"));
}

}  // namespace input

void choose_grouping(std::string_view word, InputOptions& options) {
  options.group_table.clear();
  if (word == "auto") {
    options.group_by.reset();
  } else if (word == "file") {
    options.group_by = GroupBy::kFile;
  } else if (word == "record") {
    options.group_by = GroupBy::kRecord;
  } else if (word == "pansn") {
    options.group_by = GroupBy::kPanSn;
  } else {
    options.group_by = GroupBy::kName;
    options.group_table = word;
  }
}

}  // namespace runfold

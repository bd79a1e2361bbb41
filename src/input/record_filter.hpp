#pragma once

#include <string>
#include <string_view>

#include "input/mixture_check.hpp"
#include "input/warnings.hpp"
#include "runfold/document.hpp"
#include "runfold/input.hpp"

namespace runfold::input {

/// Stands between the readers of sequences and the sink. It applies the options that hold for every
/// format, and warns of what would keep a pattern from matching.
class RecordFilter final : public DocumentSink {
 public:
  /// All three must outlive the filter.
  RecordFilter(const InputOptions& options, Warnings& warnings, DocumentSink& sink)
      : options_(options), warnings_(warnings), sink_(sink) {}

  void begin_file(std::string_view path, Format format);
  [[nodiscard]] uint64_t records() const noexcept { return records_; }

  void set_content(Content content) override { sink_.set_content(content); }
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;

  /// Throws InputError for a mixture of proteins and nucleotides.
  void finish();

 private:
  [[nodiscard]] bool is_gap(char byte) const noexcept;
  void warn_of(std::string_view letters);

  const InputOptions& options_;
  Warnings& warnings_;
  DocumentSink& sink_;
  MixtureCheck mixture_;
  std::string path_;
  std::string name_;
  std::string kept_;
  uint64_t records_ = 0;
  bool dot_is_gap_ = true;  // In FASTQ it stands for a base that was not called.
};

}  // namespace runfold::input

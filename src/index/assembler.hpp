#pragma once

#include <string>
#include <string_view>

#include "construct/parser.hpp"
#include "construct/runs.hpp"
#include "engine/shape.hpp"
#include "index/catalog_builder.hpp"
#include "index/letter_case.hpp"
#include "index/newlines.hpp"
#include "runfold/builder.hpp"
#include "runfold/limits.hpp"
#include "store/writer.hpp"

namespace runfold::index {

/// What tests vary to reach, on small texts, the paths that only large ones take.
struct Tuning {
  construct::ParserOptions parser;
  bool wide = false;
  uint64_t most_documents = limits::kDocuments;
  uint64_t most_bytes = limits::kTotalLength;
};

/// The whole way from documents to an index file. Builder is its public face.
class Assembler final : public DocumentSink {
 public:
  Assembler(const std::string& path, BuildOptions options, const Tuning& tuning = {});

  void set_content(Content content) override;
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;
  void add(const Index& index);
  void finish();
  void discard_scratch() const noexcept { out_.discard(); }

 private:
  void require_unfinished() const;
  void end_document();
  [[nodiscard]] engine::Shape shape_of(const construct::Runs& runs) const;
  [[nodiscard]] Alphabet alphabet_of(const construct::Runs& runs) const;

  BuildOptions options_;
  Tuning tuning_;
  store::Writer out_;
  construct::Parser parser_;
  CatalogBuilder catalog_;
  CaseFolder folder_;
  NewlineCounter newlines_;
  store::Buffer<uint64_t> starts_;
  uint64_t length_ = 0;
  uint64_t longest_ = 0;
  bool finished_ = false;
};

}  // namespace runfold::index

#pragma once

#include <string>
#include <utility>
#include <vector>

#include "runfold/runfold.hpp"
#include "support/scratch.hpp"

namespace runfold::test {

/// Names, each with the bytes of a document or of a pattern.
using NamedTexts = std::vector<std::pair<std::string, std::string>>;

[[nodiscard]] inline Index index_of_named(const NamedTexts& documents, Content content,
                                          bool with_tree = false) {
  const Scratch scratch;
  BuildOptions options;
  options.content = content;
  options.with_tree = with_tree;
  Builder builder(scratch.path("index"), options);
  for (const auto& [name, bytes] : documents) builder.add(name, bytes);
  builder.finish();
  return Index::open(scratch.path("index"));
}

/// All that `write(const Output&)` gives to the sink.
template <class Write>
[[nodiscard]] std::string output_of(Write write, unsigned threads = 1) {
  std::string text;
  write(Output{[&](std::string_view bytes) { text += bytes; }, threads});
  return text;
}

}  // namespace runfold::test

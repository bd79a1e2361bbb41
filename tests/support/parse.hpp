#pragma once

#include <utility>

#include "construct/parser.hpp"
#include "support/samples.hpp"

namespace runfold::test {

[[nodiscard]] inline construct::Parse parse_of(const Documents& documents,
                                               const construct::ParserOptions& options) {
  construct::Parser parser(options);
  for (const std::string& document : documents) {
    parser.append(document);
    parser.end_document();
  }
  return std::move(parser).finish();
}

}  // namespace runfold::test

#pragma once

#include <cstdint>

#include "runfold/document.hpp"
#include "runfold/stats.hpp"
#include "store/fields.hpp"

namespace runfold::index {

/// What sort of index a file holds. Each number is a value of the public enumeration.
struct Traits {
  uint64_t kind = 0;
  uint64_t content = 0;
  uint64_t alphabet = 0;
  uint64_t has_text = 0;
  uint64_t has_tree = 0;

  template <class Self, class Visit>
  static void fields(Self& self, Visit&& visit) {
    visit("kind", self.kind);
    visit("content", self.content);
    visit("alphabet", self.alphabet);
    visit("has_text", self.has_text);
    visit("has_tree", self.has_tree);
  }

  void check() const {
    store::require(content <= static_cast<uint64_t>(Content::kLines) &&
                       alphabet <= static_cast<uint64_t>(Alphabet::kProtein) && has_text <= 1 &&
                       has_tree <= 1,
                   "the content and the alphabet are known");
  }
};

}  // namespace runfold::index

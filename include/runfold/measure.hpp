#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "runfold/document.hpp"

namespace runfold {

/// A phrase of a Lempel-Ziv parse: a copy of earlier text, which may be empty, and one more byte.
struct Phrase {
  uint64_t source = 0;       ///< Where the leftmost text that may be copied starts; 0 if none is.
  uint64_t length = 0;       ///< Of the copy.
  std::optional<char> byte;  ///< Nothing if the text ends with the copy.

  friend bool operator==(const Phrase&, const Phrase&) = default;
};

/// The exact greedy parses of Kreft and Navarro. A source ends before its phrase starts, and in
/// LZ-End it ends where an earlier phrase does.
[[nodiscard]] std::vector<Phrase> parse_lz77(std::string_view text);
[[nodiscard]] std::vector<Phrase> parse_lzend(std::string_view text);

/// How repetitive a collection is. Sequences are folded to upper case. For the phrases, documents
/// are joined by a symbol that is no byte, and nothing follows the last.
struct Measures {
  uint64_t documents = 0;
  uint64_t length = 0;  ///< Bytes in all documents.
  uint64_t sigma = 0;   ///< Distinct bytes.
  uint64_t runs = 0;    ///< Of the BWT, as in Stats.
  uint64_t lz77 = 0;    ///< Phrases.
  uint64_t lzend = 0;
  uint64_t lz77_height = 0;  ///< The most copies between a symbol and a phrase's end, plus 1.
  uint64_t lzend_height = 0;
  double delta = 0;           ///< The greatest d(k) / k, for d(k) distinct substrings of k bytes,
  uint64_t delta_length = 0;  ///< and the least k that reaches it.
};

struct MeasureOptions {
  unsigned threads = 0;  ///< 0 for the cores that this process may use.

  /// As in BuildOptions.
  std::function<void(std::string_view stage, uint64_t done, uint64_t total)> on_progress{};
};

/// Measures documents that it takes one by one, in the memory of a build.
class Measurer final : public DocumentSink {
 public:
  explicit Measurer(const MeasureOptions& options = {});
  Measurer(Measurer&& other) noexcept;
  Measurer& operator=(Measurer&& other) noexcept;
  ~Measurer() override;

  void set_content(Content content) override;
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;

  /// Throws InputError if there is no document. The measurer is then as new.
  [[nodiscard]] Measures finish();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace runfold

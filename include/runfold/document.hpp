#pragma once

#include <cstdint>
#include <string_view>

namespace runfold {

/// What the documents of a collection are. One collection holds one of these.
enum class Content : uint8_t {
  kText,       ///< Any bytes, matched exactly.
  kSequences,  ///< Letter case is folded for search and restored by extraction.
  kLines,      ///< Text, each document a line of a file without its line end.
};

/// Takes a collection piece by piece, so that no document has to fit in memory.
class DocumentSink {
 public:
  virtual ~DocumentSink() = default;

  /// Says what the documents are. Called once, before the first of them.
  virtual void set_content(Content content) = 0;

  /// Starts a document and ends the one before. `description` is the rest of a record's header.
  /// It starts with the blanks after the name, unless those are a single space.
  virtual void begin_document(std::string_view name, std::string_view description) = 0;

  /// Adds bytes to the current document.
  virtual void append(std::string_view bytes) = 0;
};

}  // namespace runfold

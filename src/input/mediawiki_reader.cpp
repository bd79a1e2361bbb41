#include "input/mediawiki_reader.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <exception>
#include <memory>
#include <new>
#include <string>
#include <vector>

#include "input/file.hpp"
#include "input/shared_library.hpp"
#include "runfold/error.hpp"

namespace runfold::input {
namespace {

struct Expat {
  SharedLibrary library{RUNFOLD_EXPAT_SONAME, RUNFOLD_EXPAT_DIR, "reading a MediaWiki dump"};
  // NOLINTBEGIN(readability-identifier-naming): the library's names
  RUNFOLD_IMPORT(XML_ErrorString);
  RUNFOLD_IMPORT(XML_GetCurrentLineNumber);
  RUNFOLD_IMPORT(XML_GetErrorCode);
  RUNFOLD_IMPORT(XML_Parse);
  RUNFOLD_IMPORT(XML_ParserCreate);
  RUNFOLD_IMPORT(XML_ParserFree);
  RUNFOLD_IMPORT(XML_SetCharacterDataHandler);
  RUNFOLD_IMPORT(XML_SetElementHandler);
  RUNFOLD_IMPORT(XML_SetStartDoctypeDeclHandler);
  RUNFOLD_IMPORT(XML_SetUserData);
  RUNFOLD_IMPORT(XML_StopParser);
  // NOLINTEND(readability-identifier-naming)
};

const Expat& expat() {
  static const Expat kFunctions;
  return kFunctions;
}

class DumpParser {
 public:
  DumpParser(const std::string& name, DocumentSink& sink)
      : name_(display_path(name)),
        sink_(sink),
        parser_(expat().XML_ParserCreate(nullptr), expat().XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    const Expat& api = expat();
    api.XML_SetUserData(parser_.get(), this);
    api.XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* tag, const char** attributes) {
          guarded(self, [&](DumpParser& parser) { parser.open(tag, attributes); });
        },
        [](void* self, const char* /*tag*/) {
          guarded(self, [](DumpParser& parser) { parser.close(); });
        });
    api.XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
      guarded(self, [&](DumpParser& parser) { parser.add({text, static_cast<size_t>(size)}); });
    });
    api.XML_SetStartDoctypeDeclHandler(
        parser_.get(), [](void* self, const char*, const char*, const char*, int) {
          guarded(self, [](DumpParser& parser) {
            parser.fail("a MediaWiki dump has no DOCTYPE, and entities are not read; remove it");
          });
        });
  }

  /// No bytes end the file.
  void parse(std::string_view bytes) {
    const Expat& api = expat();
    const auto status = api.XML_Parse(parser_.get(), bytes.data(), static_cast<int>(bytes.size()),
                                      bytes.empty() ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status == XML_STATUS_OK) return;
    const XML_Error code = api.XML_GetErrorCode(parser_.get());
    if (code == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    const bool is_cut = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN ||
                        code == XML_ERROR_PARTIAL_CHAR || code == XML_ERROR_UNCLOSED_CDATA_SECTION;
    if (is_cut && !open_.empty()) fail("the dump ends before </mediawiki>; was it cut off?");
    if (code == XML_ERROR_JUNK_AFTER_DOC_ELEMENT)
      fail("something follows </mediawiki>; give each dump as a file of its own");
    fail(fmt::format("not the XML of a MediaWiki dump: {}", api.XML_ErrorString(code)));
  }

  [[nodiscard]] uint64_t revisions() const noexcept { return revisions_; }

  /// The name of the first revision whose text the dump leaves out, if any.
  [[nodiscard]] const std::string& first_without_text() const noexcept { return first_hidden_; }

 private:
  enum class Element : uint8_t { kOther, kDump, kPage, kTitle, kRevision, kId, kTime, kText };

  /// Exceptions cannot pass through the parser.
  template <class Work>
  static void guarded(void* self, Work work) noexcept {
    auto& parser = *static_cast<DumpParser*>(self);
    try {
      if (!parser.failure_) work(parser);
    } catch (...) {
      parser.failure_ = std::current_exception();
      expat().XML_StopParser(parser.parser_.get(), XML_FALSE);
    }
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: line {}: {}", name_,
                                 expat().XML_GetCurrentLineNumber(parser_.get()), cause));
  }

  [[nodiscard]] Element element_of(std::string_view tag) const {
    if (open_.empty()) {
      if (tag != "mediawiki") fail(fmt::format("<{:.100}> does not start a MediaWiki dump", tag));
      return Element::kDump;
    }
    if (open_.back() == Element::kText)
      fail(fmt::format("<{:.100}> stands in a revision's text, where < must be &lt;", tag));
    if (open_.back() == Element::kDump && tag == "page") return Element::kPage;
    if (open_.back() == Element::kPage && tag == "title") return Element::kTitle;
    if (open_.back() == Element::kPage && tag == "revision") return Element::kRevision;
    if (open_.back() != Element::kRevision) return Element::kOther;
    if (tag == "id") return Element::kId;
    if (tag == "timestamp") return Element::kTime;
    return tag == "text" ? Element::kText : Element::kOther;
  }

  void open(std::string_view tag, const char** attributes) {
    constexpr size_t kDeepest = 256;
    if (open_.size() == kDeepest) fail("elements are nested too deep for a MediaWiki dump");
    open_.push_back(element_of(tag.substr(tag.find(':') + 1)));
    if (open_.back() == Element::kPage) {
      title_.clear();
      revisions_of_page_ = 0;
    } else if (open_.back() == Element::kRevision) {
      id_.clear();
      time_.clear();
      has_begun_ = false;
      lacks_text_ = true;
    } else if (open_.back() == Element::kText) {
      if (has_begun_) fail("a revision has two texts");
      begin_revision();
      lacks_text_ = false;
      for (; *attributes != nullptr; attributes += 2) {
        const std::string_view key = attributes[0];
        lacks_text_ |= key == "deleted" || (key == "bytes" && attributes[1] != std::string("0"));
      }
    }
  }

  void begin_revision() {
    if (title_.empty()) fail("a revision comes before its page's <title>");
    ++revisions_of_page_;
    revision_name_ = title_ + '/' + (id_.empty() ? std::to_string(revisions_of_page_) : id_);
    sink_.begin_document(revision_name_, time_);
    has_begun_ = true;
    ++revisions_;
  }

  void add(std::string_view text) {
    constexpr size_t kLongestField = 1 << 16;
    if (open_.back() == Element::kText) {
      lacks_text_ = false;
      return sink_.append(text);
    }
    std::string* field = current_field();
    if (field == nullptr) return;
    if (field->append(text).size() > kLongestField) fail("a title, an id or a time is too long");
  }

  [[nodiscard]] std::string* current_field() noexcept {
    if (open_.back() == Element::kTitle) return &title_;
    if (open_.back() == Element::kId) return &id_;
    return open_.back() == Element::kTime ? &time_ : nullptr;
  }

  void close() {
    if (std::string* field = current_field()) {
      field->erase(field->find_last_not_of(" \t\n") + 1);
      field->erase(0, field->find_first_not_of(" \t\n"));
    } else if (open_.back() == Element::kRevision) {
      if (!has_begun_) begin_revision();
      if (lacks_text_ && first_hidden_.empty()) first_hidden_ = revision_name_;
    }
    open_.pop_back();
  }

  std::string name_;
  DocumentSink& sink_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr failure_;
  std::vector<Element> open_;

  std::string title_;
  uint64_t revisions_of_page_ = 0;
  std::string id_;
  std::string time_;
  std::string revision_name_;
  bool has_begun_ = false;
  bool lacks_text_ = false;

  uint64_t revisions_ = 0;
  std::string first_hidden_;
};

}  // namespace

uint64_t read_mediawiki(Stream in, DocumentSink& sink, Warnings& warnings) {
  // XML allows nothing before its declaration, but a file that was pasted together may have blanks.
  while (in.consume_if("\n") || in.consume_if("\r") || in.consume_if(" ")) {
  }
  if (in.chunk().empty()) return 0;
  DumpParser parser(in.name(), sink);
  for (std::string_view part = in.chunk(); !part.empty(); part = in.chunk()) {
    parser.parse(part);
    in.consume(part.size());
  }
  parser.parse({});
  if (!parser.first_without_text().empty()) {
    warnings.give(Warnings::Topic::kHiddenText,
                  fmt::format("{}: '{}' is an empty document, like any other revision whose text "
                              "was deleted or is left out, as in a stub dump",
                              display_path(in.name()), parser.first_without_text()));
  }
  return parser.revisions();
}

bool is_mediawiki(std::string_view head) noexcept {
  if (head.starts_with("<?xml")) head.remove_prefix(std::min(head.find('<', 1), head.size()));
  return head.starts_with("<mediawiki ") || head.starts_with("<mediawiki>");
}

}  // namespace runfold::input

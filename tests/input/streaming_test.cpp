#include <algorithm>
#include <utility>

#include "fixture.hpp"
#include "input/document_splitter.hpp"

namespace runfold::input {
namespace {

/// `head` and then `body` over and over, made as it is read. Counts what it has given out.
class RepeatedSource final : public Source {
 public:
  RepeatedSource(std::string head, std::string body, uint64_t times, uint64_t& given)
      : head_(std::move(head)), body_(std::move(body)), times_(times), given_(given) {}

  size_t read(std::span<char> out) override {
    if (rest_.empty()) {
      if (times_-- == 0) return 0;
      rest_ = body_;
    }
    const size_t count = rest_.copy(out.data(), out.size());
    rest_.remove_prefix(count);
    given_ += count;
    return count;
  }

 private:
  std::string head_;
  std::string body_;
  std::string_view rest_ = head_;
  uint64_t times_;
  uint64_t& given_;
};

/// Notes the most that was read between two of its calls, which bounds what the reader holds.
class Streaming : public InputTest, public DocumentSink {
 protected:
  void set_content(Content /*content*/) override {}
  void begin_document(std::string_view /*name*/, std::string_view /*description*/) override {
    ++documents;
    note_lag();
  }
  void append(std::string_view piece) override {
    ++pieces;
    bytes += piece.size();
    note_lag();
  }

  void split(Format format, const std::string& head, const std::string& body, uint64_t times) {
    documents = pieces = bytes = lag = given = noted_ = 0;
    DocumentSplitter(format, options, *this)
        .add(Stream("in", std::make_unique<RepeatedSource>(head, body, times, given)));
  }

  uint64_t documents = 0;
  uint64_t pieces = 0;
  uint64_t bytes = 0;
  uint64_t lag = 0;
  uint64_t given = 0;

 private:
  void note_lag() { lag = std::max(lag, given - std::exchange(noted_, given)); }

  uint64_t noted_ = 0;
};

TEST_F(Streaming, OneHugeLineFlowsThroughInLargePieces) {
  for (const Format format : {Format::kAuto, Format::kText, Format::kLines}) {
    split(format, format == Format::kAuto ? ">a\n" : "", std::string(1000000, 'N'), 10);
    EXPECT_EQ(documents, 1);
    EXPECT_EQ(bytes, 10000000);
    EXPECT_LE(lag, 2 * Stream::kCapacity);
    EXPECT_LE(pieces, 200);
  }
}

TEST_F(Streaming, WrappedLinesAreJoinedIntoLargePieces) {
  split(Format::kAuto, ">a\n", random_letters(60) + "\n", 10000);
  EXPECT_EQ(bytes, 600000);
  EXPECT_LE(pieces, 10);
}

TEST_F(Streaming, AMillionTinyRecordsFlowThrough) {
  std::string thousand;
  for (int i = 0; i < 1000; ++i) thousand += ">r\nA\n";
  split(Format::kAuto, "", thousand, 1000);
  EXPECT_EQ(documents, 1000000);
  EXPECT_EQ(bytes, 1000000);
  EXPECT_LE(lag, 2 * Stream::kCapacity);
}

TEST_F(Streaming, AnEndlessHeaderIsRefusedEarly) {
  EXPECT_THROW(split(Format::kFasta, ">", std::string(1000, 'n'), UINT64_MAX), InputError);
  EXPECT_LE(given, 3 << 20);
}

TEST_F(Streaming, BufferBoundariesDoNotMatter) {
  const std::string letters = random_letters(40);
  const struct {
    Format format;
    std::string file;
    Strings documents;
  } samples[] = {
      {Format::kFasta,
       ";c\r\n> a b \r\n" + letters + "\r\n;c\r-A \xc2\xa0\r>b\n\nT",
       {"a|b=" + letters + "-A", "b=T"}},
      {Format::kFastq, "@a\r\nAC  \r\nGT\r\n+a\r\n @ I  \r\n+\r\n@b\n\n+\n", {"a=ACGT", "b="}},
      {Format::kLines, "a\r\n\r\r\nb\rc\n", {"in:1=a", "in:2=\r", "in:3=b\rc"}}};
  for (const auto& sample : samples) {
    for (size_t max_chunk = 1; max_chunk <= sample.file.size(); ++max_chunk) {
      RecordingSink sink;
      DocumentSplitter(sample.format, options, sink).add(Stream("in", sample.file, max_chunk));
      EXPECT_EQ(sink.documents, sample.documents) << max_chunk;
    }
  }
}

}  // namespace
}  // namespace runfold::input

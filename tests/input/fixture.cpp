#include "fixture.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <stdexcept>

namespace runfold::input {
namespace {

void require(bool succeeded, const std::string& what) {
  if (!succeeded) throw std::runtime_error("failed: " + what);
}

}  // namespace

void RecordingSink::set_content(Content kind) {
  EXPECT_FALSE(content.has_value());
  content = kind;
}

void RecordingSink::begin_document(std::string_view name, std::string_view description) {
  EXPECT_TRUE(content.has_value());
  documents.emplace_back(name).append(description.empty() ? "" : "|").append(description) += '=';
}

void RecordingSink::append(std::string_view bytes) { documents.at(documents.size() - 1) += bytes; }

void InputTest::SetUp() {
  std::filesystem::current_path(scratch_.path(""));
  options.on_message = [this](std::string_view message) { messages.append(message) += '\n'; };
}

void InputTest::TearDown() { std::filesystem::current_path(home_); }

std::string InputTest::run(const std::string& command) {
  FILE* pipe = ::popen(("set -e; " + command).c_str(), "r");
  require(pipe != nullptr, command);
  std::string output;
  char buffer[4096];
  while (const size_t count = std::fread(buffer, 1, sizeof buffer, pipe))
    output.append(buffer, count);
  require(::pclose(pipe) == 0, command);
  return output;
}

Strings InputTest::read(const Strings& inputs) {
  messages.clear();
  RecordingSink sink;
  read_documents(inputs, options, sink);
  content = sink.content;
  return sink.documents;
}

Strings InputTest::patterns(const std::string& path, Content content, PatternFormat format) {
  Strings found;
  PatternReader reader(path, content, format);
  while (const std::optional<PatternBatch> batch = reader.next(3, 1000)) {
    for (size_t i = 0; i < batch->size(); ++i) {
      found.emplace_back(batch->name(i)).append("=").append(batch->pattern(i));
    }
  }
  return found;
}

std::string InputTest::refusal(const Strings& inputs) {
  return message_of<Error>([&] { read(inputs); });
}

std::string InputTest::pattern_refusal(const std::string& path) {
  return message_of<Error>([&] { patterns(path); });
}

void InputTest::with_stdin(const std::string& path, const std::function<void()>& action) {
  const int saved = ::dup(STDIN_FILENO);
  const int file = ::open(path.c_str(), O_RDONLY);
  require(::dup2(file, STDIN_FILENO) == STDIN_FILENO, path);
  if (file != STDIN_FILENO) ::close(file);
  EXPECT_NO_THROW(action());
  ::dup2(saved, STDIN_FILENO);
  ::close(saved);
}

testing::AssertionResult mentions(const std::string& text,
                                  std::initializer_list<std::string_view> parts) {
  for (const std::string_view part : parts) {
    if (text.find(part) == std::string::npos) {
      return testing::AssertionFailure() << '"' << text << "\" lacks \"" << part << '"';
    }
  }
  return testing::AssertionSuccess();
}

std::string random_letters(size_t length) {
  std::mt19937_64 random(length);
  return test::random_text(random, length, "ACGT");
}

std::string utf16_bytes(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

}  // namespace runfold::input

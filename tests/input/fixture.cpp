#include "fixture.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

namespace runfold::input {
namespace {

void require(bool succeeded, const std::string& what) {
  if (!succeeded) throw std::runtime_error("failed: " + what);
}

std::string rest_of(FILE* file) {
  std::string bytes;
  char buffer[4096];
  while (const size_t count = std::fread(buffer, 1, sizeof buffer, file))
    bytes.append(buffer, count);
  return bytes;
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
  char home[4096];
  require(::getcwd(home, sizeof home) != nullptr, "getcwd");
  home_ = home;
  scratch_ = testing::TempDir() + "runfold-input-XXXXXX";
  require(::mkdtemp(scratch_.data()) != nullptr && ::chdir(scratch_.c_str()) == 0, scratch_);
  options.on_message = [this](std::string_view message) { messages.append(message) += '\n'; };
}

void InputTest::TearDown() {
  require(::chdir(home_.c_str()) == 0, home_);
  run("rm -rf '" + scratch_ + "'");
}

void InputTest::put(const std::string& path, std::string_view bytes) {
  ::unlink(path.c_str());  // Some file systems flush a file that is overwritten.
  FILE* file = std::fopen(path.c_str(), "wb");
  require(file != nullptr, path);
  const bool written = std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
  require(std::fclose(file) == 0 && written, path);
}

std::string InputTest::get(const std::string& path) {
  FILE* file = std::fopen(path.c_str(), "rb");
  require(file != nullptr, path);
  std::string bytes = rest_of(file);
  std::fclose(file);
  return bytes;
}

std::string InputTest::run(const std::string& command) {
  FILE* pipe = ::popen(("set -e; " + command).c_str(), "r");
  require(pipe != nullptr, command);
  std::string output = rest_of(pipe);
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
  return error_of([&] { read(inputs); });
}

std::string InputTest::pattern_refusal(const std::string& path, Content content) {
  return error_of([&] { patterns(path, content); });
}

std::string InputTest::error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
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
  std::string letters(length, 'A');
  uint64_t state = length;
  for (char& letter : letters) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    letter = "ACGT"[state >> 62];
  }
  return letters;
}

std::string all_byte_values() {
  std::string bytes;
  for (int value = 0; value < 256; ++value) bytes += static_cast<char>(value);
  return bytes;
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

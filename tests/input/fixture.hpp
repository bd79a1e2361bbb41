#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runfold/error.hpp"
#include "runfold/input.hpp"
#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace runfold::input {

using test::all_bytes;
using test::message_of;
using test::read_file;
using test::write_file;

using Strings = std::vector<std::string>;

/// Keeps each document as `NAME=BYTES`, or as `NAME|DESCRIPTION=BYTES`.
class RecordingSink final : public DocumentSink {
 public:
  void set_content(Content kind) override;
  void begin_document(std::string_view name, std::string_view description) override;
  void append(std::string_view bytes) override;

  std::optional<Content> content;
  Strings documents;
};

/// Runs each test in an empty working directory of its own.
class InputTest : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  /// Runs a shell command, which must succeed, and returns its output.
  static std::string run(const std::string& command);

  /// The documents of `inputs` under `options`. Sets `content` and `messages`.
  Strings read(const Strings& inputs);

  /// The patterns of a file, each as `NAME=BYTES`.
  static Strings patterns(const std::string& path, Content content = Content::kSequences,
                          PatternFormat format = PatternFormat::kAuto);

  /// The message with which reading is refused.
  std::string refusal(const Strings& inputs);
  static std::string pattern_refusal(const std::string& path);

  static void with_stdin(const std::string& path, const std::function<void()>& action);

  InputOptions options;
  std::optional<Content> content;
  std::string messages;  ///< One a line.

 private:
  std::filesystem::path home_ = std::filesystem::current_path();
  test::Scratch scratch_;
};

/// Succeeds if `text` holds every one of `parts`.
testing::AssertionResult mentions(const std::string& text,
                                  std::initializer_list<std::string_view> parts);

/// Repeatable random nucleotides.
std::string random_letters(size_t length);
std::string utf16_bytes(std::u16string_view text, bool big_endian);

}  // namespace runfold::input

#include "fixture.hpp"
#include "input/decompress.hpp"
#include "runfold/limits.hpp"

namespace runfold::input {
namespace {

class EveryCodec : public InputTest, public testing::WithParamInterface<const char*> {
 protected:
  static std::string pack(std::string_view bytes) {
    write_file("plain", bytes);
    return run(std::string(GetParam()) + " -c plain");
  }

  static std::string unpack(std::string_view bytes, size_t max_chunk = Stream::kCapacity) {
    unsigned depth = 0;
    Stream in = decompress(Stream("in.gz", bytes, max_chunk), depth);
    std::string plain;
    for (std::string_view chunk = in.chunk(); !chunk.empty(); chunk = in.chunk()) {
      plain += chunk;
      in.consume(chunk.size());
    }
    return plain;
  }
};

INSTANTIATE_TEST_SUITE_P(Tools, EveryCodec,
                         testing::Values("gzip", "bgzip", "bzip2", "xz -0", "zstd -q"));

TEST_P(EveryCodec, EveryMemberIsReadWhateverTheName) {
  const std::string letters = random_letters(300000);
  const std::string file = pack(">a\nAC") + pack("") + pack("GT\n>b\n" + letters);
  const Strings expected = {"a=ACGT", "b=" + letters};
  for (const char* path : {"in.fa.gz", "in.fa", "in.zip", "in"}) {
    write_file(path, file);
    EXPECT_TRUE(read({path}) == expected) << path;
    EXPECT_TRUE(patterns(path) == expected) << path;
  }
}

TEST_P(EveryCodec, BufferBoundariesAndZeroPaddingDoNotMatter) {
  const std::string text = random_letters(500);
  const std::string member = pack(text);
  const std::string file = member + member + std::string(8, '\0') + member + std::string(99, '\0');
  for (size_t max_chunk = 1; max_chunk < 40; ++max_chunk) {
    EXPECT_EQ(unpack(file, max_chunk), (text + text).append(text)) << max_chunk;
  }
}

TEST_P(EveryCodec, AFileCutAnywhereInAMemberIsRefused) {
  const std::string member = pack("some text, some text");
  const std::string file = member + member;
  for (size_t length = 1; length < file.size(); ++length) {
    if (length == member.size()) continue;
    EXPECT_TRUE(
        mentions(message_of<Error>([&] { unpack(file.substr(0, length)); }), {"in.gz", "cut off"}))
        << length;
  }
}

TEST_P(EveryCodec, ACutOffFileNamesTheRecord) {
  const std::string second = pack(random_letters(1000));
  write_file("in", pack(">a\nAC\n>b\nGT") + second.substr(0, second.size() / 2));
  EXPECT_TRUE(mentions(refusal({"in"}), {"in: line 4, record 2 (b)", "cut off"}));
  EXPECT_TRUE(mentions(pattern_refusal("in"), {"in: line 4, record 2 (b)", "cut off"}));
}

TEST_P(EveryCodec, AFlippedBitNeverChangesTheResult) {
  const std::string text = random_letters(200);
  const std::string file = pack(text);
  for (size_t at = 6; at < file.size(); ++at) {  // Without its magic number it is any file.
    std::string damaged = file;
    damaged[at] ^= 4;
    std::string result = text;
    static_cast<void>(message_of<Error>([&] { result = unpack(damaged); }));
    EXPECT_EQ(result, text) << at;
  }
}

TEST_P(EveryCodec, TrailingGarbageIsRefused) {
  write_file("in", pack("text") + "more text");
  EXPECT_TRUE(mentions(refusal({"in"}), {"in:", "followed by other bytes"}));
}

TEST_P(EveryCodec, AnEmptyPayloadIsAnEmptyFile) {
  write_file("empty.gz", pack(""));
  write_file("nothing.gz", "");
  write_file("a.gz", "not compressed");
  EXPECT_EQ(read({"empty.gz", "nothing.gz", "a.gz"}),
            (Strings{"empty.gz=", "nothing.gz=", "a.gz=not compressed"}));
}

TEST_P(EveryCodec, AShortPayloadIsNotTakenForACutOffFile) {
  options.format = Format::kText;
  for (const std::string payload : {"", "B", "(", "]"}) {
    write_file("in.gz", pack(payload));
    EXPECT_EQ(read({"in.gz"}), Strings{"in.gz=" + payload});
    EXPECT_EQ(messages, "");
  }
}

using Compression = InputTest;

TEST_F(Compression, TheLegacyLzmaFormatIsRead) {
  run("printf '>a\\nACGT\\n' | xz -0 -F lzma > in; cp in in.fa.lzma; head -c 20 in > cut.lzma");
  EXPECT_EQ(read({"in", "in.fa.lzma"}), (Strings{"a=ACGT", "a=ACGT"}));
  EXPECT_EQ(patterns("in"), Strings{"a=ACGT"});
  EXPECT_TRUE(mentions(refusal({"cut.lzma"}), {"lzma data is cut off"}));
}

TEST_F(Compression, SequencesInAnotherFormatAreRefusedByItsName) {
  write_file("g.fa", "\x04\x22\x4d\x18 frames");
  EXPECT_TRUE(mentions(refusal({"g.fa"}), {"g.fa: is lz4 data", "unpack it"}));
}

TEST_F(Compression, FilesThatOnlyStartLikeAMagicNumberAreKept) {
  using namespace std::string_literals;
  const std::string noise(600, '\xff');
  for (const std::string& bytes :
       {"BZh"s, "BZh9 is how it starts"s, "BZh91AY&SY is how bzip2 files start" + noise,
        "\x1f\x8b"s, "\x1f\x8b\x08\0"s + noise, "\3757zXZ\0"s + noise, "\x28\xb5\x2f\xfd" + noise,
        "PK\3\4 is how zip files start, they say"s, "PK\5\6"s,
        std::string(257, 'x') + "ustar  \0"s + noise, "begin 644 x\n#86)C\n`\nend\n"s}) {
    write_file("in.bin", bytes);
    EXPECT_EQ(read({"in.bin"}), Strings{"in.bin=" + bytes});
  }
}

TEST_F(Compression, ZstdWithSkippableFramesOrALongWindowIsRead) {
  using namespace std::string_literals;
  write_file("in", "\x50\x2a\x4d\x18\2\0\0\0ab"s + run("printf text | zstd -q --long=28"));
  EXPECT_EQ(read({"in"}), Strings{"in=text"});
}

TEST_F(Compression, LayersNestUpToTheLimit) {
  std::string command = "printf text";
  for (unsigned layer = 0; layer < limits::kNesting; ++layer) command += " | gzip";
  run(command + " > deep; gzip -c deep > deeper");
  EXPECT_EQ(read({"deep"}), Strings{"deep=text"});
  EXPECT_TRUE(mentions(refusal({"deeper"}), {"deeper", "nested more than 16"}));
}

}  // namespace
}  // namespace runfold::input

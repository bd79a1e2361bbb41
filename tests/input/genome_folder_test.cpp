#include <algorithm>
#include <map>

#include "fixture.hpp"

namespace runfold::input {
namespace {

using namespace std::string_literals;

constexpr const char* kGenome = ">g\nTTACGGATCCAGT\n";
constexpr const char* kGenomeAsGenBank = "LOCUS g 13 bp\nORIGIN\n1 ttacggatcc agt\n//\n";
constexpr const char* kGene = ">gene\nACGGATCCA\n";
constexpr const char* kProtein = ">p\nMEFLIPQKVL\n";

class GenomeFolders : public InputTest {
 protected:
  static void write_folder(const std::map<std::string, std::string>& files) {
    std::filesystem::remove_all("d");
    for (const auto& [name, bytes] : files) {
      std::filesystem::create_directories(std::filesystem::path("d/" + name).parent_path());
      write_file("d/" + name, bytes);
    }
  }

  /// Checks the folder as it is, in archives with either order, and from stdin.
  void expect_in_any_wrapping(const Strings& expected, std::string_view left_out) {
    run("rm -f d.zip; zip -qr d.zip d; tar czf d.tgz --sort=name d;"
        "find d -type f | sort -r | tar cf d.tar -T -");
    const auto check = [&](const char* input) {
      Strings documents = read({input});
      std::ranges::sort(documents);
      EXPECT_EQ(documents, expected) << input;
      EXPECT_TRUE(mentions(messages, {left_out})) << input;
      EXPECT_EQ(std::ranges::count(messages, '\n'), 2) << messages;  // with the format
    };
    for (const char* input : {"d", "d.zip", "d.tgz", "d.tar"}) check(input);
    for (const char* archive : {"d.zip", "d.tgz"}) with_stdin(archive, [&] { check("-"); });
  }
};

TEST_F(GenomeFolders, WhatAccompaniesGenomesIsLeftOutWithOneMessage) {
  const std::string apple_double = "\0\5\x16\7\0\2\0\0Mac OS X"s;
  write_folder({{".DS_Store", "\0\0\0\1Bud1"s},
                {"._g.fa", apple_double},
                {".ipynb_checkpoints/g-checkpoint.fa", kGenome},
                {"README.md", std::string(5000, 'x')},
                {"__MACOSX/._g.fa.gz", apple_double},
                {"assembly_data_report.jsonl", "{}\n"},
                {"empty.fa", ""},
                {"g.1.bt2", "\1\0"s},
                {"g.fa", kGenome},
                {"g.fa.fai", "g\t13\t3\t13\t14\n"},
                {"g.log", "done\n"},
                {"md5sum.txt", ""},
                {"notes.txt", "some words\n"},
                {"samples.tsv", "g\thuman\n"}});
  EXPECT_EQ(read({"d"}), (Strings{"d/empty.fa=", "g=TTACGGATCCAGT"}));
  EXPECT_TRUE(mentions(messages, {"README.md", "g.fa.fai", "notes.txt", "._g.fa"}));
  run("rm d/empty.fa");
  for (const Format format : {Format::kText, Format::kAuto}) {
    options.format = format;
    EXPECT_EQ(read({"d"}).size(), format == Format::kText ? 13U : 1U);
  }
  expect_in_any_wrapping({"g=TTACGGATCCAGT"}, "left out 12 files");
}

TEST_F(GenomeFolders, AnNcbiDownloadGivesItsGenomes) {
  const std::string data = "ncbi_dataset/data/";
  write_folder({{"README.md", "# NCBI Datasets\n"},
                {data + "dataset_catalog.json", "{}"},
                {data + "GCF_1.1/GCF_1.1_ASM1v1_genomic.fna", kGenome},
                {data + "GCF_1.1/cds_from_genomic.fna", kGene},
                {data + "GCF_1.1/genomic.gbff", kGenomeAsGenBank},
                {data + "GCF_1.1/genomic.gff", "##gff-version 3\n#" + std::string(70000, 'x')},
                {data + "GCF_1.1/protein.faa", kProtein},
                {data + "GCF_1.1/rna.fna", kGene},
                {data + "GCF_2.1/genomic.gbff", kGenomeAsGenBank},
                {data + "GCF_2.1/protein.faa", kProtein}});
  expect_in_any_wrapping({"g=TTACGGATCCAGT", "g=ttacggatccagt"}, "left out 8 files");
  options.include = {"*.faa"};
  EXPECT_EQ(read({"d.zip"}), (Strings{"p=MEFLIPQKVL", "p=MEFLIPQKVL"}));
  options.include = {};
  options.format = Format::kGenBank;
  EXPECT_EQ(read({"d.zip"}), (Strings{"g=ttacggatccagt", "g=ttacggatccagt"}));
}

TEST_F(GenomeFolders, EachGenomeIsTakenInOneForm) {
  write_folder({{"GCF_1_cds_from_genomic.fna", kGene},
                {"GCF_1_genomic.fna", kGenome},
                {"GCF_1_genomic.gbff", kGenomeAsGenBank},
                {"GCF_1_protein.faa", kProtein},
                {"GCF_2_genomic.gbff", kGenomeAsGenBank},
                {"prokka.faa", kProtein},
                {"prokka.ffn", kGene},
                {"prokka.fna", kGenome},
                {"prokka.fsa", kGenome},
                {"prokka.gff", "##gff-version 3\n##FASTA\n"s + kGenome}});
  expect_in_any_wrapping({"g=TTACGGATCCAGT", "g=TTACGGATCCAGT", "g=ttacggatccagt"},
                         "left out 7 files");
  write_folder({{"a_protein.faa", kProtein}, {"b.faa", kProtein}, {"README", "proteomes"}});
  expect_in_any_wrapping({"p=MEFLIPQKVL", "p=MEFLIPQKVL"}, "left out 1 file");
}

TEST_F(GenomeFolders, AnArchiveIsUnpackedTwiceOnlyIfALaterFileCouldReplaceAnEarlierOne) {
  std::map<std::string, std::string> files = {{"a.fa", kGenome}, {"b.fa", kGenome}};
  files["c.fa"] = ">long\n" + random_letters(4 << 20);
  size_t reads_ahead = 0;
  options.on_progress = [&](uint64_t done, uint64_t /*total*/) {
    reads_ahead += done == 0 ? 1 : 0;
  };
  const auto read_archive = [&] {
    write_folder(files);
    run("tar cf - --sort=name d | gzip -1 > d.tgz");
    reads_ahead = 0;
    return read({"d.tgz"});
  };
  const size_t documents = read_archive().size();
  const size_t few_reads = reads_ahead;
  files.insert({{"d.faa", kProtein}, {"d.fna", kGenome}, {"notes.txt", "words"}});
  const Strings more = read_archive();
  EXPECT_EQ(more.size(), documents + 1);
  EXPECT_EQ(more.back(), "g=TTACGGATCCAGT");
  EXPECT_GT(reads_ahead, 2 * few_reads);
}

TEST_F(GenomeFolders, MostlyTextIsRefusedUnlessAFormatIsGiven) {
  using Files = std::map<std::string, std::string>;
  for (Files files :
       {Files{{"a.c", "int a;"}, {"b.c", "int b;"}}, Files{{"a.c", std::string(5000, ' ')}}}) {
    files["g.fa"] = kGenome;
    write_folder(files);
    options.format = Format::kAuto;
    EXPECT_TRUE(mentions(refusal({"d"}),
                         {"d/g.fa is FASTA", "d/a.c is text", "--format text", "--format fasta"}));
    options.format = Format::kFasta;
    EXPECT_EQ(read({"d"}), Strings{"g=TTACGGATCCAGT"});
  }
}

TEST_F(GenomeFolders, ABrokenGenomeIsNeverLeftOut) {
  write_folder({{"g.fa", kGenome}, {"h.fa", "<html>Not found</html>"}});
  EXPECT_TRUE(mentions(refusal({"d"}), {"d/h.fa", "must start with '>'"}));
  run("rm d/h.fa; gzip -c d/g.fa | head -c 17 > d/h.gz");
  EXPECT_TRUE(mentions(refusal({"d"}), {"d/h.gz", "cut off"}));
  write_folder({{"g.fa", kGenome}, {"h.2bit", "\x43\x27\x41\x1a"}});
  EXPECT_EQ(read({"d"}).size(), 1U);
  EXPECT_TRUE(mentions(messages, {"converted to FASTA first (h.2bit)"}));
}

TEST_F(GenomeFolders, ProteinsThatWouldHideTheReverseStrandAreRefused) {
  options.mixed_alphabets = false;
  write_folder({{"g.fa", kGenome}, {"other.fa", ">p\n" + std::string(9000, 'L')}});
  EXPECT_TRUE(mentions(refusal({"d"}), {"d/g.fa (record g) holds nucleotides",
                                        "d/other.fa (record p) holds protein", "--alphabet dna"}));
  write_file("joined.fa", ">n\n" + std::string(999, 'N') + random_letters(99) + "\n" + kProtein);
  EXPECT_EQ(refusal({"joined.fa"}), "nothing was thrown");
  write_file("joined.fa", kGenome + std::string(kProtein));
  EXPECT_TRUE(mentions(refusal({"joined.fa"}), {"(record g)", "(record p)"}));
  write_file("proteome.fa", read_file("d/other.fa") + "\n>silk\nGAGAGAGAGA\n");
  EXPECT_EQ(read({"proteome.fa"}).size(), 2U);
  options.mixed_alphabets = true;
  EXPECT_EQ(read({"d"}).size(), 2U);
}

using Records = InputTest;

TEST_F(Records, GapsAreReportedOnceOrDropped) {
  options.format = Format::kFasta;
  write_file("a", ">a\nACGG---AT\n..CC~A*\n>b\n--\n");
  EXPECT_EQ(read({"a", "a"}).at(0), "a=ACGG---AT..CC~A*");
  EXPECT_TRUE(mentions(messages, {"a: 'a' has gaps", "--drop-gaps"}));
  EXPECT_EQ(std::ranges::count(messages, '\n'), 1);
  options.drop_gaps = true;
  EXPECT_EQ(read({"a"}), (Strings{"a=ACGGATCCA*", "b="}));
  EXPECT_EQ(messages, "");
  options.format = Format::kFastq;
  write_file("reads", "@r\nA.C\n+\nIII\n");
  EXPECT_EQ(read({"reads"}), Strings{"r=A.C"});
}

TEST_F(Records, ColourCodesAreDroppedIfTheFileStartsWithOne) {
  const std::string green = "\x1b[01;32m\x1b[K";
  write_file("a",
             green + "LOCUS\x1b[0m g 13 bp\nORIGIN\n1 ttacg" + green + "gatcc agt\n//\n\x1b[m");
  EXPECT_EQ(read({"a"}), Strings{"g=ttacggatccagt"});
  write_file("b", green + ">g\x1b[0m\nTTACG" + green + "GATCCAGT\n");
  EXPECT_EQ(read({"b"}), Strings{"g=TTACGGATCCAGT"});
  EXPECT_EQ(patterns("b"), Strings{"g=TTACGGATCCAGT"});
  write_file("log", green + "passed\n");
  EXPECT_EQ(read({"log"}), Strings{"log=" + green + "passed\n"});
}

TEST_F(Records, ABadByteInPatternsGetsAdviceThatFitsPatterns) {
  write_file("p.fa", ">p\nAC\1GT\n");
  EXPECT_TRUE(mentions(pattern_refusal("p.fa"), {"0x01", "remove it"}));
  EXPECT_TRUE(mentions(refusal({"p.fa"}), {"0x01", "--format text"}));
}

TEST_F(Records, NumberedLinesAreReported) {
  write_file("a.fa", ">a\n1 acgt\n5 acgt\n");
  EXPECT_EQ(read({"a.fa"}), Strings{"a=1acgt5acgt"});
  EXPECT_TRUE(mentions(messages, {"'a' has digits"}));
}

TEST_F(Records, FullNamesAreWholeHeaders) {
  options.full_names = true;
  write_file("a.fa", ">virus/New York/1 \r\nAC\n>b\tc  d\nAC\n>e\nAC\n");
  EXPECT_EQ(read({"a.fa"}), (Strings{"virus/New York/1=AC", "b\tc  d=AC", "e=AC"}));
}

}  // namespace
}  // namespace runfold::input

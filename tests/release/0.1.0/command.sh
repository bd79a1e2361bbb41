#!/bin/sh
# A script written against runfold 0.1.0, with every command and option. This file never changes.
#
# It prints only what later releases must keep. So it shows no message, file size or time, sorts
# hits, and picks JSON keys and SAM tags by name. RUNFOLD is the program.
set -eu

runfold() { "$RUNFOLD" "$@"; }

# Prints a command, its output after the filter $1, and its exit status.
through() {
  filter=$1
  shift
  echo "\$ runfold $*"
  status=0
  runfold "$@" >output 2>messages || status=$?
  eval "$filter" <output
  echo "exit $status"
}
show() { through cat "$@"; }
sorted() { through sort "$@"; }
status_of() { through : "$@"; }

# The members of a JSON object, one a line, without the parts of the file.
members() { tr -d ' \n' | sed 's/"sections":{[^}]*}/"sections":/' | tr '{,}' '[\n*]'; }

values() {
  members >members.txt
  for key; do grep "^\"$key\":" members.txt | sed 1q; done
}

keys() { values "$@" | cut -d: -f1; }

json_lines() {
  while read -r line; do printf '%s\n' "$line" | values "$@" | paste -s -d ' ' -; done
}

# The first $1 columns, and the tags whose names match $2.
columns_and_tags() {
  awk -F '\t' -v columns="$1" -v tags="^($2):" '/^@SQ/ { print $1, $2, $3 } !/^@/ {
    for (i = 1; i <= NF; ++i) if (i <= columns || $i ~ tags) printf "%s%s", (i > 1 ? " " : ""), $i
    print ""
  }'
}

count_lines() { awk 'END { print NR " lines" }'; }
count_columns() { awk -F '\t' '{ print NF " columns" }'; }
sum_column() { awk -F '\t' -v column="$1" '{ sum += $column } END { print "sum " sum }'; }
first_and_last_column() { awk -F '\t' '{ print $1, $NF }'; }
one_line() { paste -s -d ' ' -; }
mentions() { if grep -q -e "$1"; then echo "mentions $1"; fi; }
files_in() { find "$1" -type f | sort | while read -r file; do echo "$file:" && cat "$file"; done; }

without_colours() {
  awk '{ coloured += gsub(/\033\[[0-9;]*[mK]/, ""); print } END { print "coloured", (coloured > 0) }'
}

echo '## help'
for flag in --version -V; do through "mentions '^runfold [0-9]'" $flag; done
for flag in --help -h help; do through 'mentions locate' $flag; done
through 'mentions --sort' help locate
through 'mentions --sort' locate -h
for form in man bash zsh fish; do through 'mentions locate' help --as $form; done
for command in build add merge convert count locate docs grep ms mem extract list stats verify \
  array repeats mums measure bench; do
  through "mentions $command" $command --help
done

echo '## build: inputs'
show build -o genomes.rfx genomes.fa
show list genomes.rfx
show build --output both.rfx --quiet --threads 2 --format fasta genomes.fa more.fa.gz
show list both.rfx
show build -q -t 1 -o stdin.rfx --format auto - <more.fa
show list stdin.rfx
show build -o reads.rfx --format fastq reads.fq
show extract reads.rfx --all
show build -o notes.rfx --format text notes --include '*.txt' --include '*.log' --exclude 'old.*'
show list notes.rfx
show build -o lines.rfx --format lines --files-from paths.txt
show list lines.rfx
show locate lines.rfx size=1 --sort
show build -o archive.rfx notes.tar
show list archive.rfx
show build -o raw.rfx --raw more.fa.gz
through 'cmp - more.fa.gz' extract raw.rfx --all
show build -o twice.rfx more.fa more.fa.gz
show list twice.rfx
show build -o history.rfx --git repository
show list history.rfx
show grep history.rfx limit=
show build -o range.rfx --git repository --rev v1..main docs
show extract range.rfx --all

echo '## build: alphabets'
for alphabet in auto dna protein; do
  show build -o x.rfx --alphabet $alphabet genomes.fa
  through 'values alphabet' stats x.rfx --json
  show count x.rfx GGCT
done
show build -o x.rfx --alphabet rna rna.fa
show locate x.rfx UGUAAUC
show build -o x.rfx protein.fa
show locate x.rfx mkvle --sort

echo '## build: kinds and settings'
for kind in move r rcsa sr srcsa lz77 lzend; do
  show build -o x.rfx --kind $kind genomes.fa
  through 'values kind' stats x.rfx --json
  sorted locate x.rfx GATTACA
  show extract x.rfx two:3-9
  show verify x.rfx
done
show build -o x.rfx --balance 4 --stride 2 --locate-block 4 genomes.fa
through 'values kind balance stride locate_block' stats x.rfx --json
show locate x.rfx GGCT --sort
for validity in none bits area; do
  show build -o x.rfx --kind srcsa --sample 4 --valid $validity --block-size 8 genomes.fa
  through 'values sample validity block_size' stats x.rfx --json
  show docs x.rfx GGCT
done
for tradeoff in small balanced fast; do
  show build -o x.rfx --kind lz77 --tradeoff $tradeoff genomes.fa
  through 'values tradeoff' stats x.rfx --json
  show docs x.rfx GGCT
done
show build -o x.rfx --kind r --no-text genomes.fa
through 'values has_text has_tree' stats x.rfx --json
show extract x.rfx two
show build -o x.rfx --max-size 1M genomes.fa
show count x.rfx GATTACA
show build -o x.rfx --max-size 10 genomes.fa
mkdir waiting
show build -o x.rfx --memory 8G --tmp-dir waiting genomes.fa
show count x.rfx GATTACA

echo '## add, merge and convert'
show build -o grown.rfx --kind sr genomes.fa
show add grown.rfx -q --memory 8G --tmp-dir waiting --format fasta more.fa
through 'values kind documents length' stats grown.rfx --json
show locate grown.rfx GATTACA --sort
show build -o x.rfx banana.txt
show add x.rfx notes --include '*.txt' --exclude v2.txt
show add x.rfx --raw --files-from paths.txt
show add x.rfx --git repository --rev v1 settings.txt
show list x.rfx
show merge -o merged.rfx --kind r -q genomes.rfx stdin.rfx
through 'values kind documents' stats merged.rfx --json
show docs merged.rfx GATTACA
show merge --link --output linked.rfx genomes.rfx stdin.rfx stdin.rfx
show docs linked.rfx GATTACA
show convert linked.rfx -o converted.rfx --kind lzend --tradeoff fast
through 'values kind tradeoff shards documents' stats converted.rfx --json
show extract converted.rfx --all
show convert genomes.rfx -o tree.rfx --with tree
through 'values has_tree' stats tree.rfx --json

echo '## count, locate and docs'
show count genomes.rfx GATTACA ggct CCCCCC ACGT
show count genomes.rfx GGCT --strand both --map
show count genomes.rfx GGCT --strand forward --no-verify
show count genomes.rfx GGCT CCCCCC --exists
show count genomes.rfx GGCT --max-hits 2
show count genomes.rfx GATTACT --mismatches 1
show count genomes.rfx TTGA -f patterns.fa --file reads.fq -f patterns.txt -f patterns.pat
show count genomes.rfx -f - --pattern-format auto <patterns.txt
show count genomes.rfx -f patterns.fa --pattern-format fasta
show count genomes.rfx -f reads.fq --pattern-format fastq
show count genomes.rfx -f patterns.txt --pattern-format lines
show count genomes.rfx -f patterns.pat --pattern-format pizzachili
show count notes.rfx -- size Size --size
sorted locate genomes.rfx -f patterns.fa
show locate genomes.rfx GGCT ACGT --sort --out bed
through count_lines locate genomes.rfx GGCT --max-hits 3
show locate notes.rfx size --sort
show locate genomes.rfx GATTACTGG --mismatches 1
show locate genomes.rfx GATTACAGG --edits 1
show locate genomes.rfx CCGATTACAGG --edits 1 --max-hits 1
show locate genomes.rfx GAYTRCA --iupac
through 'columns_and_tags 11 "NM|NH"' locate genomes.rfx GATTACAGG CCCCCCCCC --edits 1 --out sam
through 'columns_and_tags 12 "tp|NM|cg"' locate genomes.rfx GATTACAGG --edits 1 --out paf
through 'json_lines document start end name errors strand cigar' \
  locate genomes.rfx GATTACAGG --edits 1 --out jsonl
show docs genomes.rfx GGCT -f patterns.fa
show docs genomes.rfx GATTACAGG --edits 1 --strand forward
through 'sum_column 3' docs genomes.rfx GGCT --max-hits 3 --sort

echo '## grep'
printf 'end\nsecond\n' >words.txt
show grep notes.rfx size
show grep notes.rfx absent
show grep notes.rfx size=.
show grep notes.rfx -e end --regexp red
show grep notes.rfx -f words.txt
show grep notes.rfx --file words.txt -F -H -n -a
show grep notes.rfx end --fixed-strings --with-filename --line-number --text
for flag in -c --count -l --files-with-matches -q --quiet; do show grep notes.rfx $flag size=2; done
for flag in -m --max-count; do show grep notes.rfx $flag 1 size; done
for flag in -A --after-context -B --before-context -C --context; do
  show grep notes.rfx $flag 1 size=2
done
for when in auto always never; do through without_colours grep notes.rfx --color $when size=2; done
through first_and_last_column grep notes.rfx --distinct size
show grep genomes.rfx gattaca

echo '## ms and mem'
show ms genomes.rfx GATTCAGG -f reads.fq
show ms genomes.rfx GATTCAGG --strand forward
show mem genomes.rfx TTGACCGATTACAGGCTAAGCC GATTACA
show mem genomes.rfx -f reads.fq -l 7 -p all
show mem genomes.rfx -f reads.fq --min-length 4 --min-count 3
show mem genomes.rfx -f reads.fq -l 4 -c 2 --strand forward
through count_columns mem genomes.rfx -f reads.fq -l 7 --places 1

echo '## extract'
show extract genomes.rfx one two:3-9 three:20 three:20- one:20-1,000
show extract genomes.rfx one -w 10
show extract genomes.rfx --all --width 0
show extract notes.rfx notes/v2.txt:10-16
show extract notes.rfx --all
show extract lines.rfx --all
show extract genomes.rfx --all -C records
files_in records
show extract notes.rfx --all --directory restored
show extract notes.rfx --all -C restored
show extract notes.rfx --all -C restored --force
files_in restored
show build -o x.rfx notes/../notes/v1.txt
show extract x.rfx --all -C parents
show extract x.rfx --all -C parents --drop-parents
files_in parents

echo '## stats and verify'
show build -o banana.rfx --kind move --with tree banana.txt
through 'values kind alphabet shards documents length sigma runs has_text has_tree' \
  stats banana.rfx --json
through 'keys format_version bytes bits_per_symbol bits_per_run run_lengths settings sections' \
  stats banana.rfx --json
through "awk '\$1 ~ /^(alphabet|documents|length|sigma)\$/ { print \$1, \$2 }'" stats genomes.rfx
through 'mentions html' stats genomes.rfx --html
show verify genomes.rfx --map

echo '## array, repeats and mums'
for array in sa isa lcp plcp bwt; do
  through one_line array banana.rfx $array
  through one_line array tree.rfx $array
done
through one_line array tree.rfx sa 3 8
through one_line array banana.rfx bwt --numbers
show repeats banana.rfx -l 1
show repeats tree.rfx --min-length 5
show repeats tree.rfx -l 5 --max-hits 1
show mums tree.rfx -l 3
show mums tree.rfx -l 5 -k 2
show mums tree.rfx --min-length 5 --min-documents 2 --max-hits 1

echo '## measure and bench'
through 'values documents length sigma runs lz77 lzend lz77_height lzend_height delta_length' \
  measure --json banana.txt
through 'keys delta' measure --json --quiet --format text banana.txt
through "awk '\$1 ~ /^(documents|length|sigma|lz77|lzend)\$/ { print \$1, \$2 }'" \
  measure -q genomes.fa
through 'values patterns occurrences threads' bench genomes.rfx count -f patterns.txt -t 1
through 'keys seconds kernels' bench genomes.rfx count -f patterns.txt --one-by-one
through 'values patterns occurrences position_sum' \
  bench genomes.rfx locate -f patterns.txt --strand forward
through 'values patterns occurrences bytes' bench genomes.rfx extract --length 5 --number 7 --seed 3

echo '## failures'
dd if=genomes.rfx of=cut.rfx bs=100 count=1 2>/dev/null
status_of no-such-command
status_of count genomes.rfx GATTACA --no-such-option
status_of count genomes.rfx ''
status_of build genomes.fa
status_of build -o x.rfx --kind r --stride 2 genomes.fa
status_of build -o x.rfx missing.fa
status_of build -o genomes.fa more.fa
status_of count missing.rfx GATTACA
status_of count genomes.fa GATTACA
status_of verify cut.rfx
status_of grep missing.rfx size
show extract genomes.rfx one missing

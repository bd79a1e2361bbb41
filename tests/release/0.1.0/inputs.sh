#!/bin/sh
# Makes, in the working directory, the inputs of the programs written against runfold 0.1.0.
# This file never changes.
set -eu

cat >genomes.fa <<'END'
>one first strain
TTGACCGATTACAGG
CTAAGCC
>two
ggcttagcctgaatcggtcaa
>three third strain, with a gap
ACGTNNNNGATTACAGGCTTTGACC
END
printf '>four\nCCCGATTACATTT\n' >more.fa
gzip -c more.fa >more.fa.gz
printf '>rna\nGGAUUACAGGCUAA\n' >rna.fa
printf '>protein\nMKVLEEQFWHILPMKVLE\n' >protein.fa

printf '@read1\nGACCGATCAGGCT\n+\nIIIIIIIIIIIII\n@read2\nGATTACA\n+\nIIIIIII\n' >reads.fq
printf '>marker\nGATTACA\n>absent\nCCCCCC\n' >patterns.fa
printf 'GATTACA\nGGCT\n' >patterns.txt
printf '# number=2 length=4 file=genomes forbidden=\nGATTGGCT' >patterns.pat

mkdir notes
printf 'size=1\ncolour=red\n' >notes/v1.txt
printf '# second\nsize=1\nsize=2\ncolour=red\nend\n' >notes/v2.txt
printf 'size=0\n' >notes/old.log
printf 'notes/v1.txt\nnotes/v2.txt\n' >paths.txt
tar -cf notes.tar notes/v1.txt notes/v2.txt
printf banana >banana.txt

# Fixed authors and dates give fixed commit ids, whatever the user's own settings are.
# shellcheck disable=SC2046
unset $(git rev-parse --local-env-vars)
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1 GIT_DEFAULT_HASH=sha1
export GIT_AUTHOR_NAME=Author GIT_AUTHOR_EMAIL=author@example.org
export GIT_COMMITTER_NAME=Author GIT_COMMITTER_EMAIL=author@example.org

commit() {
  git add .
  GIT_AUTHOR_DATE="$1 +0000" GIT_COMMITTER_DATE="$1 +0000" git commit -q -m "$2"
}

git init -q -b main repository
cd repository
mkdir docs
printf 'limit=1\n' >settings.txt
printf 'The limit is low.\n' >docs/guide.md
commit 1700000000 First
git tag v1
printf 'limit=2\nverbose\n' >settings.txt
commit 1700000100 Second
printf 'The limit is higher.\n' >docs/guide.md
commit 1700000200 Third

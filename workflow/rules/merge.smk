"""Merges the shards in a tree of jobs, and searches the one index."""

import argparse


def divided(words):
    """The options of each shard's build, and those that only the last merge takes.

    A merge keeps the kind and the settings of its first part. But the parts need their samples
    and their text, and only the whole decides what fits a size or which kind is best.
    """
    parser = argparse.ArgumentParser(allow_abbrev=False, add_help=False)
    for flag in ("--count-only", "--no-text"):
        parser.add_argument(flag, dest="flags", action="append_const", const=flag, default=[])
    parser.add_argument("--with", dest="extra")
    parser.add_argument("--max-size")
    parser.add_argument("--kind")
    known, for_shards = parser.parse_known_args(words)
    for_last = known.flags + (["--with", known.extra] if known.extra else [])
    if known.max_size:
        for_last += ["--max-size", known.max_size]
    if known.kind or not known.max_size:
        kind = ["--kind", known.kind or "auto"]
        for_shards, for_last = for_shards + kind, for_last + kind
    return for_shards, for_last


SHARD_OPTIONS, LAST_OPTIONS = divided(BUILD_OPTIONS)


def merged(shards):
    if len(shards) == 1:
        return f"{OUT}/shards/{shards[0]:05}.rfx"
    return f"{OUT}/merged/{shards[0]:05}-{shards[-1]:05}.rfx"


def parts_of(shards):
    """All parts but the last hold a power of the width, so more inputs leave them as they are."""
    step = 1
    while step * MERGE_WIDTH < len(shards):
        step *= MERGE_WIDTH
    return [merged(shards[i : i + step]) for i in range(0, len(shards), step)]


def parts_of_range(wildcards):
    all_shards()  # waits for the split, which decides whether a shard has changed
    return parts_of(range(int(wildcards.first), int(wildcards.last) + 1))


rule merge:
    input:
        parts_of_range,
    output:
        f"{OUT}/merged/{{first,[0-9]+}}-{{last,[0-9]+}}.rfx",
    params:
        options="",
    threads: THREADS
    resources:
        mem_mb=int(config.get("merge_memory_mb", MEMORY_MB)),
    shell:
        "{RUNFOLD:q} merge -t {threads} --memory {resources.mem_mb}000000 {params.options}"
        " -o {output:q} {input:q}"


use rule merge as merge_last with:
    input:
        lambda wildcards: parts_of(range(len(all_shards()))),
    output:
        f"{OUT}/index.rfx",
    params:
        options=shlex.join(LAST_OPTIONS),


for query, result in RESULTS.items():

    rule:
        name:
            query
        input:
            rfx=f"{OUT}/index.rfx",
            patterns=PATTERNS or [],
        output:
            f"{OUT}/{result}",
        params:
            query=query,
            options=search_options(query),
        threads: THREADS
        resources:
            mem_mb=search_memory_mb,
        shell:
            SEARCH

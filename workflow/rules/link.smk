"""Links the shards in a manifest, searches each of them, and gathers the answers."""

SHARD_OPTIONS = BUILD_OPTIONS


def for_each_shard(*patterns):
    return lambda wildcards: [
        pattern.format(shard=shard) for shard in all_shards() for pattern in patterns
    ]


rule link:
    localrule: True
    input:
        for_each_shard(f"{OUT}/shards/{{shard}}.rfx"),
    output:
        f"{OUT}/index.rfx",
    shell:
        "{RUNFOLD:q} merge --link -o {output:q} {input:q}"


rule search:
    input:
        rfx=f"{OUT}/shards/{{shard}}.rfx",
        patterns=PATTERNS or [],
    output:
        f"{OUT}/answers/{{shard}}.{{query,count|locate|ms}}",
    params:
        query=lambda wildcards: wildcards.query,
        options=lambda wildcards: search_options(wildcards.query),
    threads: THREADS
    resources:
        mem_mb=search_memory_mb,
    shell:
        SEARCH


for query, result in RESULTS.items():

    rule:
        name:
            f"gather_{query}"
        input:
            for_each_shard(
                *[f"{OUT}/answers/{{shard}}.count"] * (query == "locate"),
                f"{OUT}/answers/{{shard}}.{query}",
            ),
        output:
            f"{OUT}/{result}",
        params:
            script=script("gather"),
            query=query,
        shell:
            "{params.script} {params.query} {input:q} >{output:q}"

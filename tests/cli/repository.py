"""Makes git repositories, and asks git what runfold should answer."""

import os
import random
import re
import subprocess
from pathlib import Path

from program import write


class Repository:
    """A repository apart from the user's settings, whose commits are a minute apart."""

    def __init__(self, folder="repo", *init):
        self.folder = os.path.abspath(folder)
        self.time = 1_700_000_000
        if not os.path.exists(folder):
            os.mkdir(folder)
            self("init", "-q", "-b", "main", *init)

    def __call__(self, *words, stdin=None, check=True):
        self.time += 60
        settings = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1", "LC_ALL": "C"}
        for role in ["AUTHOR", "COMMITTER"]:
            settings |= {f"GIT_{role}_NAME": "Ann", f"GIT_{role}_EMAIL": "ann@example.org"}
            settings[f"GIT_{role}_DATE"] = f"{self.time} +0530"
        options = {"env": settings, "input": stdin, "check": check, "capture_output": True}
        done = subprocess.run(["git", "-C", self.folder, *words], **options)
        return done.stdout.decode(errors="surrogateescape")

    def commit(self, files, subject="Change"):
        """Writes {path: bytes}, removes the paths with None, and gives the commit's id."""
        for path, data in files.items():
            if data is None:
                Path(self.folder, path).unlink()
            else:
                write({f"{self.folder}/{path}": data})
        self("add", "-A")
        self("commit", "-q", "--allow-empty", "-m", subject)
        return self("rev-parse", "HEAD").strip()

    def pickaxe(self, pattern, *options):
        """The (commit, date, path, subject) that git finds, sorted."""
        form = "--format=%x01%H%x00%aI%x00%s"
        text = self("log", "--no-renames", "--name-only", form, f"-S{pattern}", *options)
        rows = []
        for record in text.split("\1")[1:]:
            head, *paths = filter(None, record.split("\n"))
            commit, date, subject = head.split("\0")
            rows += [(commit, date, path, subject) for path in paths]
        return sorted(rows)

    def blobs(self, names):
        """The bytes of each REV:PATH, or none if there is no such file."""
        text = self("cat-file", "--batch", stdin="".join(f"{n}\n" for n in names).encode())
        rest, found = text.encode(errors="surrogateescape"), []
        for _ in names:
            head, rest = rest.split(b"\n", 1)
            size = re.fullmatch(rb"\w+ blob (\d+)", head)
            found.append(rest[: int(size[1])] if size else b"")
            rest = rest[int(size[1]) + 1 :] if size else rest
        return found


WORDS = ["alpha", "Alpha", "beta", "aaaa", "key=1", "key=22", "été", "ÉTÉ", "x_y", "", "(f)"]


def edited(chooser, lines):
    lines = list(lines)
    for _ in range(chooser.randrange(1, 4)):
        at, count = chooser.randrange(len(lines) + 1), chooser.choice([0, 1, 1, 9])
        fresh = [" ".join(chooser.choices(WORDS, k=chooser.randrange(5))) for _ in range(count)]
        cut = lines[at : at + chooser.choice([0, 1, 1, 12])]
        lines[at : at + len(cut)] = fresh
        if chooser.random() < 0.3:
            lines += cut
    return lines


def random_history(folder, seed, commits=60):
    """Three branches with edits, moves, reverts, deletions, and merges that may edit too."""
    chooser = random.Random(seed)
    paths = ["a.txt", "b.py", "doc/a.txt", "doc/deep/c.py", "doc.md"]
    first = [f"line {i} {chooser.choice(WORDS)}" for i in range(80)]
    trees, tips, script, earlier = {"main": {"a.txt": first}}, {}, "", [first]
    for mark in range(1, commits + 1):
        branch = chooser.choice(["main", "main", "one", "two"]) if tips else "main"
        parents = [tips.get(branch, tips.get("main"))] if tips else []
        tree = dict(trees.get(branch, trees["main"]))
        others = [name for name in tips if tips[name] not in parents]
        if others and chooser.random() < 0.25:
            other = chooser.choice(others)
            parents.append(tips[other])
            tree |= {path: lines for path, lines in trees[other].items() if chooser.random() < 0.7}
        for path in chooser.sample(paths, chooser.randrange(3)):
            if chooser.random() < 0.15 and len(tree) > 1:
                tree.pop(path, None)
            elif path not in tree or chooser.random() < 0.15:
                tree[path] = chooser.choice(earlier)
            else:
                tree[path] = edited(chooser, tree[path])
                earlier.append(tree[path])
        trees[branch], tips[branch] = tree, mark
        script += f"commit refs/heads/{branch}\nmark :{mark}\n"
        script += (
            f"committer Ann <a@b> {1_600_000_000 + 99 * mark + chooser.randrange(300)} -0800\n"
        )
        script += f"data <<END\nCommit {mark}\n\nIts body.\nEND\n"
        script += "".join(f"{w} :{p}\n" for w, p in zip(["from", "merge"], parents, strict=False))
        script += "deleteall\n"
        for path, lines in tree.items():
            text = "\n".join(lines) + "\n" * (len(lines) % 3 > 0)
            script += f"M 644 inline {path}\ndata {len(text.encode())}\n{text}\n"
    repository = Repository(folder)
    repository("fast-import", "--quiet", stdin=script.encode())
    return repository

# `make packages` sets the three variables. RUNFOLD_EXTRA has edlib and parasail, which conda-forge
# lacks, and the package holds both.
package:
  name: runfold
  version: ${{ env.get("RUNFOLD_VERSION") }}

source:
  - path: ${{ env.get("RUNFOLD_SOURCE") }}
  - path: ${{ env.get("RUNFOLD_EXTRA") }}
    target_directory: extra
    use_gitignore: false

build:
  script:
    - export PKG_CONFIG_PATH=$SRC_DIR/extra/lib/pkgconfig:$PREFIX/lib/pkgconfig
    - export LDFLAGS="$LDFLAGS -L$SRC_DIR/extra/lib" CMAKE_GENERATOR=Ninja
    - >
      $PYTHON -m pip install . --no-deps --no-build-isolation -Cwheel.py-api=
      -Ccmake.define.RUNFOLD_EMBED=$SRC_DIR/extra/embed
    - mkdir -p $PREFIX/share/{man/man1,bash-completion/completions,zsh/site-functions}
    - runfold help --as man >$PREFIX/share/man/man1/runfold.1
    - runfold help --as bash >$PREFIX/share/bash-completion/completions/runfold
    - runfold help --as zsh >$PREFIX/share/zsh/site-functions/_runfold

requirements:
  build:
    - ${{ compiler("cxx") }}
    - ${{ stdlib("c") }}
    - cmake
    - ninja
    - pkg-config
  host:
    - bzip2
    - expat
    - fmt
    - isa-l
    - libarchive
    - libgit2
    - liblzma-devel
    - nanobind >=2.12,<4
    - pip
    - python
    - re2
    - scikit-build-core >=1.0
    - xxhash
    - zstd
  run:
    - numpy >=1.21
    - python
    - tqdm >=4.60

tests:
  - python:
      imports: [runfold]
  - script:
      - printf '>a\nGATTACA\n' | gzip | runfold build -o a.rfx -
      - test "$(runfold count a.rfx TTAC | cut -f2)" = 1

about:
  summary: Store a repetitive collection in little space and search it in place
  license: MIT
  license_file: [LICENSE, extra/licences/]

# What the library links. The installed package reads this file too.

find_package(BZip2 REQUIRED)
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(RUNFOLD_LIBRARIES REQUIRED IMPORTED_TARGET edlib-1 libisal liblzma libxxhash>=0.8 libzstd)

# What the library links. The installed package reads this file too, where a missing library
# need not be fatal.

find_package(BZip2 ${runfold_need})
find_package(fmt ${runfold_need})
find_package(PkgConfig ${runfold_need})
find_package(Threads ${runfold_need})
if(PKG_CONFIG_FOUND)
  pkg_check_modules(RUNFOLD_LIBRARIES ${runfold_need} IMPORTED_TARGET
                    edlib-1 libisal liblzma libxxhash>=0.8 libzstd re2)
endif()

# `./dev test ports` builds suite/ for each port. The digest is listed here for the lint.
add_library(ports_digest OBJECT EXCLUDE_FROM_ALL suite/digest.c)
target_link_libraries(ports_digest PRIVATE saunter::runtime)

# Lends a cross build this machine's GLM and Highway, which are only headers, without the rest of /usr/include.
file(MAKE_DIRECTORY ${CMAKE_BINARY_DIR}/host-headers)
foreach(library glm hwy)
    file(CREATE_LINK /usr/include/${library} ${CMAKE_BINARY_DIR}/host-headers/${library} SYMBOLIC)
endforeach()
list(APPEND CMAKE_INCLUDE_PATH ${CMAKE_BINARY_DIR}/host-headers)

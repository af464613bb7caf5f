# saunter_glad: an OpenGL 3.3 core loader, generated at build time from the specification that glad 2 carries.

# The system's copy comes first: its script names the Python that owns the module.
find_program(SAUNTER_GLAD glad HINTS /usr/bin DOC "The glad 2 generator")
if(NOT SAUNTER_GLAD)
    message(FATAL_ERROR "The viewer needs glad 2: install python3-glad, or set SAUNTER_BUILD_VIEWER=OFF.")
endif()

set(glad_dir ${PROJECT_BINARY_DIR}/glad)
add_custom_command(
    OUTPUT ${glad_dir}/src/gl.c ${glad_dir}/include/glad/gl.h
    COMMAND ${SAUNTER_GLAD} --quiet --reproducible --api gl:core=3.3 --extensions=
            --out-path ${glad_dir} c
    COMMENT "Generating the OpenGL loader"
    VERBATIM)
add_library(saunter_glad STATIC ${glad_dir}/src/gl.c)
target_include_directories(saunter_glad SYSTEM PUBLIC ${glad_dir}/include)
set_target_properties(saunter_glad PROPERTIES COMPILE_OPTIONS "")

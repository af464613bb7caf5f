# Defines the target godot_headers, from GODOT_SOURCE or from Debian's source package.
set(godot ${GODOT_SOURCE})
if(NOT godot)
    set(godot ${PROJECT_BINARY_DIR}/godot-source)
    if(NOT EXISTS ${godot})
        execute_process(COMMAND ${CMAKE_CURRENT_LIST_DIR}/fetch-godot-source.sh ${godot} RESULT_VARIABLE failed)
        if(failed)
            message(FATAL_ERROR "Debian's godot source package could not be fetched. Give -DGODOT_SOURCE=FOLDER, "
                                "with the source of Godot 3.2 or a checkout of its godot-headers.")
        endif()
    endif()
endif()

add_library(godot_headers INTERFACE)
set(gdnative ${godot}/modules/gdnative)
if(EXISTS ${godot}/gdnative_api_struct.gen.h)
    target_include_directories(godot_headers SYSTEM INTERFACE ${godot})
elseif(EXISTS ${gdnative}/gdnative_builders.py)
    find_package(Python3 REQUIRED COMPONENTS Interpreter)
    set(generated ${PROJECT_BINARY_DIR}/generated)
    file(MAKE_DIRECTORY ${generated})
    execute_process(
        COMMAND ${Python3_EXECUTABLE} -B -c [[
import sys
sys.path += sys.argv[1:3]
from gdnative_builders import build_gdnative_api_struct
build_gdnative_api_struct(["gdnative_api_struct.gen.h", "unused.cpp"], [sys.argv[2] + "/gdnative_api.json"], None)
]] ${godot} ${gdnative}
        WORKING_DIRECTORY ${generated} COMMAND_ERROR_IS_FATAL ANY)
    target_include_directories(godot_headers SYSTEM INTERFACE ${gdnative}/include ${generated})
else()
    message(FATAL_ERROR "${godot} has neither modules/gdnative nor gdnative_api_struct.gen.h. "
                        "Set GODOT_SOURCE to the source of Godot 3.2, or to a checkout of its godot-headers.")
endif()

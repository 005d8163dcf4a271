# Writes the page, with its style and its scripts in their places, to OUTPUT as
# a C++ string.
file(READ ${CMAKE_CURRENT_LIST_DIR}/page.html page)
foreach(name style.css formulas.js model.js outline.js viewer.js)
  file(READ ${CMAKE_CURRENT_LIST_DIR}/${name} text)
  string(REPLACE "{{${name}}}" "${text}" page "${page}")
endforeach()
file(WRITE ${OUTPUT} "R\"viewer(${page})viewer\"\n")

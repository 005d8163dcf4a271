cutless_tool(cutless Driver)
cutless_tool(cutless-opt Driver)
cutless_tool(cutless-check Checker)
cutless_tool(cutless-verify Verify)
cutless_tool(cutless-lsp LSP)

# A script, which stands beside the other tools in the build tree too.
configure_file(cutless-check-sctptp/check_sctptp.py
               ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/cutless-check-sctptp COPYONLY)
install(PROGRAMS cutless-check-sctptp/check_sctptp.py TYPE BIN RENAME cutless-check-sctptp)
install(FILES cutless-check-sctptp/cutless-check-sctptp.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

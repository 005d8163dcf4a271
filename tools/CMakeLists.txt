cutless_tool(cutless Driver)
cutless_tool(cutless-opt Driver)
cutless_tool(cutless-check Checker)
cutless_tool(cutless-verify Verify)

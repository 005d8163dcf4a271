-- Edits the file that Neovim has open, through its own client, and prints what
-- comes back.

local function say(text)
  io.stdout:write(text, "\n")
end

local function await(what, condition)
  assert(vim.wait(60000, condition, 5), "no " .. what)
end

local function go(pattern)
  assert(vim.fn.search(pattern, "cw") > 0, pattern)
end

local function ask(method, params)
  local _, answer = next(vim.lsp.buf_request_sync(0, method, params, 60000))
  return assert(answer.result, method)
end

local function run()
  await("diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local warning = vim.diagnostic.get(0)[1]
  say(vim.diagnostic.severity[warning.severity] .. " on "
    .. vim.fn.getline(warning.lnum + 1):sub(warning.col + 1, warning.end_col))

  go("allR")
  vim.cmd("normal K")
  await("hover", function() return #vim.api.nvim_list_wins() > 1 end)
  local window = vim.api.nvim_list_wins()[2]
  say(table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), "\n"))
  vim.api.nvim_win_close(window, true)

  go([[allL \zsschritt]])
  vim.lsp.buf.definition()
  await("jump", function() return vim.fn.getline("."):match("^proof") end)
  say("jumped to " .. vim.fn.getline("."):sub(vim.fn.col(".")))

  go("sorry")
  vim.cmd("normal! cwauto")
  await("new check", function() return #vim.diagnostic.get(0) == 0 end)
  local params = vim.lsp.util.make_range_params()
  params.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask("textDocument/codeAction", params)[1].edit, "utf-16")
  vim.cmd("silent write")
  say("done")
end

local has_passed, failure = pcall(run)
if not has_passed then
  say(failure)
end
vim.cmd(has_passed and "qall!" or "cquit")

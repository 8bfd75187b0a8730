# Runs the command once, and answers it for a model that lives in this process.

utf8_bytes <- function(text) {
  # In the C locale, text that was read from a UTF-8 file is unmarked and must be left alone.
  charToRaw(if (Encoding(text) == "unknown" && validUTF8(text)) text else enc2utf8(text))
}

# On an interrupt, it shows the report that the command writes as it stops.
run_command <- function(arguments, folder, density, report) {
  words <- file.path(folder, "arguments")
  writeBin(unlist(lapply(arguments, function(word) c(utf8_bytes(word), as.raw(0)))), words)
  java <- find_java()
  requests <- request_pipe(folder, density)
  on.exit(requests$close())
  process <- processx::process$new(
    java, c(java_options(java), java_entry(), "run", "r", words),
    stdin = "|", stdout = requests$target, stderr = "|", encoding = "UTF-8"
  )
  on.exit(end_process(process), add = TRUE, after = FALSE)
  requests$attach(process)
  withCallingHandlers(serve(process, requests, density), interrupt = function(condition) {
    end_process(process)
    if (file.exists(report)) writeLines(c("", readLines(report, encoding = "UTF-8")), stderr())
  })
}

serve <- function(process, requests, density) {
  said <- ""
  show_progress <- progress_relay()
  while (requests$is_open() || process$is_incomplete_error()) {
    ready <- processx::poll(list(requests$polled(), process$get_error_connection()), 200)
    if (ready[[2]] == "ready") {
      said <- paste0(said, show_progress(process$read_error()))
    }
    if (ready[[1]] == "ready") {
      said <- paste0(said, answer_lines(process, requests, density))
    }
  }
  process$wait()
  if (process$get_exit_status() != 0) {
    fail(last_words(said, process$get_exit_status()))
  }
}

# Answers the requests that have come, and returns any other text.
answer_lines <- function(process, requests, density) {
  lines <- requests$lines()
  asks <- !is.null(density) & startsWith(lines, "{")
  for (line in lines[asks]) {
    send(process, answer(density, jsonlite::parse_json(line), requests))
  }
  paste(sprintf("%s\n", lines[!asks]), collapse = "")
}

# A function that shows the progress bar in some text, and returns the rest. Each of the bar's
# states lies between carriage returns. A log cannot redraw it, so it gets each task once.
progress_relay <- function() {
  seen <- ""
  redraws <- interactive() || isatty(stderr()) || isTRUE(getOption("jupyter.in_kernel"))
  function(text) {
    if (!nzchar(text)) {
      return(text)
    }
    bar <- "\r[^\r\n]*\r"
    states <- regmatches(text, gregexpr(bar, text))[[1]]
    tasks <- setdiff(sub("( \\[.*|,.*| [-|/\\\\])$", "", trimws(states)), seen)
    seen <<- c(seen, tasks)
    cat(if (redraws) states else sprintf("%s...\n", tasks), sep = "", file = stderr())
    gsub(bar, "", text)
  }
}

last_words <- function(said, status) {
  said <- trimws(sub("WARNING: Using incubator[^\n]*\n", "", said))
  if (nzchar(said)) sub("^Error: ", "", said) else paste0("Java ended with exit code ", status, ".")
}

send <- function(process, bytes) {
  while (length(bytes) > 0 && process$is_alive()) {
    bytes <- process$write_input(bytes)
  }
}

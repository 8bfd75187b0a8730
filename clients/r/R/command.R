# Runs the command once, and answers it for a model that lives in this process.

utf8_bytes <- function(text) {
  # In the C locale, text that was read from a UTF-8 file is unmarked and must be left alone.
  charToRaw(if (Encoding(text) == "unknown" && validUTF8(text)) text else enc2utf8(text))
}

run_command <- function(arguments, folder, density) {
  words <- file.path(folder, "arguments")
  writeBin(unlist(lapply(arguments, function(word) c(utf8_bytes(word), as.raw(0)))), words)
  java <- find_java()
  process <- processx::process$new(
    java, c(java_options(java), java_entry(), "run", "r", words),
    stdin = "|", stdout = "|", stderr = "|", encoding = "UTF-8"
  )
  on.exit(end_process(process))
  said <- ""
  show_progress <- progress_relay()
  pieces <- character()
  while (process$is_incomplete_output() || process$is_incomplete_error()) {
    process$poll_io(200)
    said <- paste0(said, show_progress(process$read_error()))
    pieces <- c(pieces, process$read_output())
    if (endsWith(pieces[length(pieces)], "\n")) {
      line <- paste(pieces, collapse = "")
      pieces <- character()
      if (!is.null(density) && startsWith(line, "{")) {
        send(process, answer(density, jsonlite::parse_json(line)))
      } else {
        said <- paste0(said, line)
      }
    }
  }
  process$wait()
  if (process$get_exit_status() != 0) {
    fail(last_words(said, process$get_exit_status()))
  }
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

send <- function(process, reply) {
  left <- c(utf8_bytes(reply), charToRaw("\n"))
  while (length(left) > 0 && process$is_alive()) {
    left <- process$write_input(left)
  }
}

# Every bit of each number, as JSON lists: one for a vector, or one for each row of a matrix.
json_numbers <- function(values) {
  texts <- sprintf("%.17g", values)
  texts[!is.finite(values)] <- "null"
  if (is.matrix(values)) {
    rows <- apply(matrix(texts, nrow(values)), 1, paste, collapse = ",")
    texts <- paste0("[", rows, "]")
  }
  paste0("[", paste(texts, collapse = ","), "]")
}

# A density has a start, names, a function from a point to its log density followed by its
# gradient, and perhaps one from a point to its named values.
answer <- function(density, request) {
  if (request$ask == "describe") {
    return(paste0(
      '{"protocol":1,"dimension":', length(density$start), ',"start":', json_numbers(density$start),
      ',"constrains":', tolower(!is.null(density$constrain)),
      ',"names":', jsonlite::toJSON(density$names), "}"
    ))
  }
  at_each <- function(f) do.call(rbind, lapply(request$points, function(x) f(as.double(x))))
  if (request$ask == "constrain") {
    return(paste0('{"values":', json_numbers(at_each(density$constrain)), "}"))
  }
  found <- at_each(density$evaluate)
  paste0(
    '{"log_density":', json_numbers(found[, 1]),
    ',"gradient":', json_numbers(found[, -1, drop = FALSE]), "}"
  )
}

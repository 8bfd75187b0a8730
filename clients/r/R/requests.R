# The command's standard output, on which its requests come.
#
# processx reads only text. So where the system has named pipes, R reads one of those itself, and
# points can come as doubles. Elsewhere they come as JSON.

request_pipe <- function(folder, density) {
  if (is.null(density) || .Platform$OS.type != "unix") {
    return(text_pipe())
  }
  path <- file.path(folder, "requests")
  # Until the command has the pipe open, this end keeps the others from waiting for it.
  holder <- tryCatch(fifo(path, "w+b"), condition = function(unsupported) NULL)
  if (is.null(holder)) text_pipe() else binary_pipe(path, holder)
}

text_pipe <- function() {
  process <- NULL
  list(
    target = "|", binary = FALSE,
    attach = function(started) process <<- started,
    polled = function() process$get_output_connection(),
    is_open = function() process$is_incomplete_output(),
    lines = function() process$read_output_lines(),
    close = function() NULL
  )
}

binary_pipe <- function(path, holder) {
  reader <- fifo(path, "rb", blocking = TRUE)
  polled <- processx::conn_create_file(path, read = TRUE)
  held <- raw()
  open <- TRUE
  release <- function() {
    if (!is.null(holder)) close(holder)
    holder <<- NULL
  }
  # R reads this much at a time, and waits for more only if it was asked for more.
  piece <- 8096
  read <- function(most) {
    bytes <- readBin(reader, "raw", most)
    open <<- length(bytes) > 0
    bytes
  }
  # What is held, with more until there is enough or the command has ended.
  gathered <- function(wanted) {
    pieces <- list(held)
    size <- length(held)
    while (open && (most <- wanted(pieces[[length(pieces)]], size)) > 0) {
      pieces[[length(pieces) + 1]] <- read(most)
      size <- size + length(pieces[[length(pieces)]])
    }
    held <<- raw()
    unlist(pieces)
  }
  # A request is followed by its own points or by nothing, and all else is text.
  lines <- function() {
    bytes <- gathered(function(last, size) if (any(last == 10)) 0 else piece)
    end <- which(bytes == 10)[1]
    if (is.na(end)) {
      return(character())
    }
    held <<- bytes[-seq_len(end)]
    line <- rawToChar(bytes[seq_len(end - 1)])
    c(line, if (!startsWith(line, "{") && any(held == 10)) lines())
  }
  list(
    target = path, binary = TRUE,
    attach = function(started) release(),
    polled = function() polled,
    is_open = function() open,
    lines = lines,
    doubles = function(count) {
      bytes <- gathered(function(last, size) 8 * count - size)
      readBin(bytes, "double", count, endian = "little")
    },
    close = function() {
      release()
      close(reader)
      close(polled)
    }
  )
}

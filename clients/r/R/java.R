# Finds Java, and says how to start the command with it.

oldest_java <- 17

fail <- function(...) {
  stop(errorCondition(paste0(...), class = "driftbound_error"))
}

caution <- function(...) {
  warning(warningCondition(paste0(...), class = "driftbound_warning"))
}

needs_java <- function(...) {
  fail(
    ..., " Driftbound needs Java ", oldest_java, " or later. Install it, as from adoptium.net, ",
    "or set JAVA_HOME."
  )
}

java_file <- function(...) {
  system.file("java", ..., package = "driftbound", mustWork = TRUE)
}

java_entry <- function() {
  c("-cp", java_file("driftbound.jar"), "io.driftbound.cli.internal.Client")
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  java <- unname(Sys.which(if (nzchar(home)) file.path(home, "bin", "java") else "java"))
  if (!nzchar(java) && nzchar(home)) {
    needs_java("JAVA_HOME is ", home, ", which has no bin/java.")
  }
  if (!nzchar(java)) {
    needs_java("No Java was found.")
  }
  java
}

require_recent <- function(java) {
  said <- processx::run(java, "-version", error_on_status = FALSE)$stderr
  version <- regmatches(said, regexec('version "(1\\.)?([0-9]+)', said))[[1]][3]
  if (is.na(version)) {
    needs_java(java, " does not run: ", trimws(said))
  }
  if (as.integer(version) < oldest_java) {
    needs_java(java, " is Java ", version, ".")
  }
}

# The classes that a run loads, ready parsed. The first use of each Java checks and makes it.
class_archive <- function(java) {
  files <- c(normalizePath(java), java_file("driftbound.jar"))
  described <- utf8ToInt(enc2utf8(paste(files, as.numeric(file.mtime(files)), collapse = " ")))
  key <- Reduce(function(hash, code) (hash * 257 + code) %% 1e12, described, 0)
  cache <- tools::R_user_dir("driftbound", "cache")
  archive <- file.path(cache, sprintf("classes-%.0f.jsa", key))
  if (!file.exists(archive)) {
    require_recent(java)
    dir.create(cache, recursive = TRUE, showWarnings = FALSE)
    unlink(Sys.glob(file.path(cache, "classes-*.jsa")))
    process <- processx::process$new(java, c(java_entry(), "prepare", java_file(), archive))
    on.exit(end_process(process))
    process$wait()
  }
  archive
}

# The options in jvm.options, less each one whose "# unless PATTERN" matches the user's own.
default_options <- function() {
  names <- c("DRIFTBOUND_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
  theirs <- paste(Sys.getenv(names), collapse = " ")
  lines <- strsplit(grep("^-", readLines(java_file("jvm.options")), value = TRUE), " +# unless ")
  kept <- Filter(function(line) length(line) == 1 || !grepl(line[2], theirs), lines)
  vapply(kept, `[`, "", 1)
}

# The JVM's options, with the vector kernel on.
java_options <- function(java) {
  archive <- class_archive(java)
  pages <- "/sys/kernel/mm/transparent_hugepage/enabled"
  c(
    default_options(), "-Ddriftbound.terminal=true", "-Xlog:disable",
    if (file.exists(pages) && grepl("[madvise]", readLines(pages), fixed = TRUE)) {
      "-XX:+UseTransparentHugePages"
    },
    if (isTRUE(file.size(archive) > 0)) paste0("-XX:SharedArchiveFile=", archive),
    scan(text = Sys.getenv("DRIFTBOUND_OPTS"), what = "", quiet = TRUE)
  )
}

# Asked to stop, the JVM first ends what it started and deletes its temporary files.
end_process <- function(process) {
  if (process$is_alive() && .Platform$OS.type == "unix") {
    process$signal(tools::SIGTERM)
    process$wait(500)
    # By now it has seen the signal, and must not wait for a model that will not answer.
    if (process$has_input_connection()) close(process$get_input_connection())
    process$wait(10000)
  }
  process$kill()
}

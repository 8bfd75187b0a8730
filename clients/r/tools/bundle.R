# Builds the Java command with Maven, and puts its jars in inst/java. A built tarball already has
# them. Run it from the package's folder, or by its path.
script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
package <- normalizePath(file.path(dirname(gsub("~+~", " ", script, fixed = TRUE)), ".."))
clone <- dirname(dirname(package))
folder <- file.path(package, "inst", "java")

if (file.exists(file.path(clone, "adapters", "cli", "pom.xml"))) {
  if (!nzchar(Sys.which("mvn"))) {
    stop("Building driftbound from a clone needs Maven and JDK 17 or later.", call. = FALSE)
  }
  goal <- c("--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "package")
  project <- c("-f", shQuote(file.path(clone, "pom.xml")), "-pl", "adapters/cli", "-am")
  if (system2(Sys.which("mvn"), c(project, goal)) != 0) {
    stop("The Java build failed; Maven's messages are above.", call. = FALSE)
  }
  unlink(folder, recursive = TRUE)
  dir.create(folder, recursive = TRUE)
  parts <- c(
    "adapters/cli/target/driftbound.jar", "adapters/cli/target/lib", "bin/jvm.options",
    "examples/anes96.csv"
  )
  stopifnot(file.copy(file.path(clone, parts), folder, recursive = TRUE))
} else if (!file.exists(file.path(folder, "driftbound.jar"))) {
  stop(
    "This copy of driftbound has no jars. Install the folder clients/r of a whole clone, or run ",
    "'Rscript clients/r/tools/bundle.R' there before 'R CMD build'.",
    call. = FALSE
  )
}
